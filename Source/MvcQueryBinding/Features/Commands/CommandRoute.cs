using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Commands;

/// <summary>The route's part of a flat command. Apps authorise by its variables, so nothing else may set a member that has one's name.</summary>
internal sealed class CommandRoute
{
    /// <summary>The text of each variable under its member's key, or null if the variable is optional and absent.</summary>
    private readonly Dictionary<string, string?> _values = new(StringComparer.OrdinalIgnoreCase);

    private readonly PlanCatalog _catalog;

    public CommandRoute(ActionContext action, RootBinder root)
    {
        _catalog = root.Services.Catalog;
        var source = new PairSource(Origin.Route, CultureInfo.InvariantCulture);
        foreach (var variable in VariablesOf(action))
        {
            var key = KeyOf(variable, root);
            var text = Convert.ToString(action.RouteData.Values[variable], CultureInfo.InvariantCulture);
            _values[key] = string.IsNullOrEmpty(text) ? null : text;
            if (!string.IsNullOrEmpty(text))
            {
                source.Add(new Pair(source, key, text));
            }
        }

        Provider = new PairValueProvider(BindingSource.Path, source);
    }

    public PairValueProvider Provider { get; }

    /// <summary>Whether a variable has one of the member's names.</summary>
    public bool Names(SlotName member) => _values.Keys.Any(member.Accepts);

    /// <summary>The same for a member that only the serializer knows. The text is null if the variable is absent.</summary>
    public bool Names(BodyMember member, out string? text) =>
        _values.TryGetValue(member.NameInCode, out text) || _values.TryGetValue(member.Name, out text);

    /// <summary>Whether the member is named by an optional variable that is absent.</summary>
    public bool Lacks(SlotName member) => _values.Any(variable => variable.Value is null && member.Matches(variable.Key));

    /// <summary>Whether a member that binding cannot set has a value other than the one of its variable.</summary>
    public bool Contradicts(string member, Type type, object? value) =>
        _values.TryGetValue(member, out var text) && !Equals(Parse(text, type), value);

    /// <summary>A member that only the serializer's constructor can set gets its variable by way of the JSON.</summary>
    public JsonPair PutInto(JsonPair body, Slot model)
    {
        var layout = BodyLayout.Of(model.Plan, _catalog.Settings);
        var named = layout
            .Names.Where(name => name.Slot is null && Names(name.Member!, out _) && !layout.IsProtected(name.Member!))
            .ToArray();
        if (named.Length == 0)
        {
            return body;
        }

        var members = body
            .Element.EnumerateObject()
            .Where(sent => !named.Contains(layout.Find(sent.Name)))
            .Select(sent => sent.ToString())
            .ToList();
        foreach (var member in named.Select(name => name.Member!))
        {
            if (Names(member, out var text) && text is not null)
            {
                var value = JsonSerializer.Serialize(Parse(text, member.Type) ?? text, _catalog.Settings.Json);
                members.Add($"\"{JsonEncodedText.Encode(member.Name)}\":{value}");
            }
        }

        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes($"{{{string.Join(',', members)}}}"),
            BodySerializer.Of(_catalog.Settings).Syntax
        );
        return JsonPair.ForValue(body, JsonElement.ParseValue(ref reader));
    }

    /// <summary>Null if the text is no such value.</summary>
    public object? Parse(string? text, Type type) =>
        text is null ? null : _catalog.PlanFor(type, hints: null)?.Parser?.Read(text);

    /// <summary>The template's variables, without those that only choose the action.</summary>
    private static IEnumerable<string> VariablesOf(ActionContext action)
    {
        var pattern = (action.HttpContext.GetEndpoint() as RouteEndpoint)?.RoutePattern;
        var names = pattern?.Parameters.Select(parameter => parameter.Name) ?? action.RouteData.Values.Keys;
        var choosing = action.ActionDescriptor.RouteValues.Where(entry => entry.Value is not null).Select(entry => entry.Key);
        return names.Except(choosing, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>A variable may have a member's JSON name, under which the body would otherwise set that member.</summary>
    private static string KeyOf(string variable, RootBinder root) =>
        BodyLayout.Of(root.Services.Catalog.OwnPlanOf(root.Slot), root.Services.Settings).Find(variable)?.Slot
            is { Source: null } member
            ? member.Name!.Declared
            : variable;
}
