using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Spells a request, and chooses anew at every level.</summary>
/// <param name="random">Without it, the spelling is stock MVC's own.</param>
public sealed class RequestSpeller(Random? random)
{
    public string Spell(JsonObject sent, ObjectSpec model) =>
        string.Join('&', Children(Next(4) == 1 ? "search" : "", sent, model));

    private static string Pair(string key, string value) => $"{Uri.EscapeDataString(key)}={Uri.EscapeDataString(value)}";

    private int Next(int count) => random?.Next(count) ?? 0;

    private string Respell(JsonNode value, TypeSpec? type) =>
        type is ValueSpec spec && spec.OtherSpellings.TryGetValue(value.ToString(), out var other) && Next(2) == 1
            ? other
            : value.ToString();

    private IEnumerable<string> Pairs(string key, JsonNode value, TypeSpec? type)
    {
        if (value is JsonValue)
        {
            return [Pair(key, Respell(value, type))];
        }

        // An untyped object keeps JSON as the text that it is.
        var readsJson = type is not (null or FixtureSpec { Code: "object" });
        if (Next(6) == 1 && readsJson)
        {
            return [Pair(key, value.ToJsonString(Json.Readable))];
        }

        if (value is JsonArray items)
        {
            return Elements(key, items, (type as ListSpec)?.Element);
        }

        return Children(key, value.AsObject(), type);
    }

    private IEnumerable<string> Elements(string key, JsonArray items, TypeSpec? element)
    {
        if (element is ValueSpec && Next(2) == 1)
        {
            return items.Select(item => Pair($"{key}[]", Respell(item, element)));
        }

        var step = Next(5) + 1;
        return items.SelectMany((item, position) => Pairs($"{key}[{position * step}]", item, element));
    }

    private IEnumerable<string> Children(string key, JsonObject children, TypeSpec? type)
    {
        if (type is MapSpec map && Next(5) == 1)
        {
            return children.SelectMany((child, position) => Row($"{key}[{position}]", child.Key, child.Value, map));
        }

        return children.SelectMany(child => Child(key, child.Key, child.Value, type));
    }

    private IEnumerable<string> Row(string key, string name, JsonNode value, MapSpec map) =>
        Pairs($"{key}.value", value, map.Value).Prepend(Pair($"{key}.key", name));

    private IEnumerable<string> Child(string key, string name, JsonNode value, TypeSpec? owner)
    {
        var member = (owner as ObjectSpec)?.Members.Single(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        var sentName = member is { HasAlias: true } && Next(2) == 1 ? $"old{name}" : name;
        var type = (owner as MapSpec)?.Value ?? member?.Type;
        if (key == "")
        {
            return Pairs(sentName, value, type);
        }

        var usesBrackets = owner is MapSpec || Next(2) == 1;
        return Pairs(usesBrackets ? $"{key}[{sentName}]" : $"{key}.{sentName}", value, type);
    }
}
