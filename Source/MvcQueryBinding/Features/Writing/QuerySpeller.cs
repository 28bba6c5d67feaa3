using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Writing;

/// <summary>Spells values in one style. Where the binder would read that spelling as something else, it picks one that is safe.</summary>
internal sealed class QuerySpeller
{
    private readonly StringBuilder _query = new();
    private readonly QueryStyle _style;

    /// <summary>The keys that the query lists as invariant. Null unless the server reads it in the request's culture.</summary>
    private readonly HashSet<string>? _invariantKeys;

    public QuerySpeller(QueryStyle style, bool isReadInRequestCulture)
    {
        if (!Enum.IsDefined(style))
        {
            throw new ArgumentOutOfRangeException(nameof(style));
        }

        _style = style;
        _invariantKeys = isReadInRequestCulture ? [] : null;
    }

    public QueryString ToQueryString() => new(_query.ToString());

    /// <summary>Adds the members or entries of a whole model, under a prefix that may be empty.</summary>
    public void AddModel(string prefix, Written model)
    {
        model.ThrowIfUnwritable(prefix);
        var hasOwnKeys = model.Plan.IsObject || model.Plan.IsDictionary;
        if (!hasOwnKeys || model.Children is not { } children)
        {
            throw new ArgumentException(
                $"A '{model.Plan.Type}' has no keys of its own. Give it one, as in new {{ ids }}.",
                nameof(model)
            );
        }

        if (prefix.Length > 0 && children.Count > 0)
        {
            Spell(prefix, model);
            return;
        }

        foreach (var (name, value) in children)
        {
            var needsBrackets = model.Plan.IsDictionary && name.AsSpan().ContainsAny('.', '[');
            Spell(needsBrackets ? $"[{name}]" : RootKey(name, value), value);
        }
    }

    /// <summary>Adds one value, as the member <paramref name="name"/> of <paramref name="prefix"/>.</summary>
    public void Add(string prefix, string name, Written value)
    {
        var key = prefix.Length == 0 ? RootKey(name, value) : MemberKey(prefix, name);
        Spell(key, value.ThrowIfUnwritable(name));
    }

    private static string RootKey(string name, Written value) =>
        value.Plan.IsList && name.EndsWith("[]", StringComparison.Ordinal) ? name[..^2] : name;

    /// <summary>Whether a name is read back whole from between brackets.</summary>
    private static bool FitsInBrackets(string name) =>
        Segment.Read($"[{name}]", 0) is { IsName: true } read && read.Text.Length == name.Length;

    private static bool TakesNullAsElement(Plan plan) =>
        plan.IsList && plan.ElementOrSelf.TakesLiteral(NullLiterals.Null, Origin.Query, CultureInfo.InvariantCulture);

    // A list of strings would read "null" as an element, so it is sent empty, which comes nearest.
    private static string GetNullText(Plan plan)
    {
        var readsNullLiteral = (plan.IsCollection || plan.IsObject) && !TakesNullAsElement(plan);
        return readsNullLiteral ? NullLiterals.Null : "";
    }

    private static bool NeedsJson(Written value) =>
        value.NeedsJson || value.Children!.Any(child => child.Value.IsNull && TakesNullAsElement(child.Value.Plan));

    private void Spell(string key, Written value)
    {
        if (value.Children is not { } children)
        {
            Append(key, value.Text ?? GetNullText(value.Plan));
            MarkInvariant(key, value);
            return;
        }

        if (children.Count == 0)
        {
            Append(key, value.Plan.IsObject ? "{}" : "");
            return;
        }

        if (value.IsUntyped)
        {
            SpellUntyped(key, value.Plan, children);
            return;
        }

        if (key.Length > 0 && NeedsJson(value))
        {
            Append(key, value.ToJsonText());
            return;
        }

        if (value.Plan.IsList)
        {
            SpellList(key, value, [.. children.Select(child => child.Value)]);
            return;
        }

        foreach (var (name, child) in children)
        {
            Spell(value.Plan.IsDictionary ? $"{key}[{name}]" : MemberKey(key, name), child);
        }
    }

    /// <summary>A name that no key can hold is left out. JSON cannot carry it either, since an <see cref="object"/> reads JSON as plain text.</summary>
    private void SpellUntyped(string key, Plan plan, IReadOnlyList<(string Name, Written Value)> children)
    {
        for (var i = 0; i < children.Count; i++)
        {
            var label = plan.IsList ? i.ToString(CultureInfo.InvariantCulture) : children[i].Name;
            if (FitsInBrackets(label))
            {
                Spell($"{key}[{label}]", children[i].Value with { IsUntyped = true });
            }
        }
    }

    private string MemberKey(string owner, string name)
    {
        var usesBrackets = _style is QueryStyle.Brackets or QueryStyle.Indexed;
        if (!usesBrackets || owner.Length == 0)
        {
            return ModelNames.CreatePropertyModelName(owner, name);
        }

        return owner + string.Concat(Segment.Split(name).Select(segment => $"[{segment}]"));
    }

    private void SpellList(string key, Written list, Written[] elements)
    {
        var areValues = elements.All(element => element is { Children: null, Plan: { IsCollection: false, IsObject: false } });
        var texts = Array.ConvertAll(elements, element => element.Text ?? "");
        if (areValues && _style == QueryStyle.Comma && texts.Length > 1 && list.Delimiter is { } letter)
        {
            var delimiter = letter == ',' ? "," : Uri.EscapeDataString(letter.ToString());
            AppendEncoded(key, string.Join(delimiter, texts.Select(Uri.EscapeDataString)));
            MarkInvariant(key, elements[0]);
            return;
        }

        // Without an index, a lone value that is blank or looks like a JSON array would be read as the whole list.
        var looksLikeWholeList = texts is [var only] && (string.IsNullOrWhiteSpace(only) || JsonText.StartsArray(only));
        var wouldBeReadAsJson = list.Plan.ElementOrSelf.IsUntyped && texts.Any(JsonText.StartsArray);
        var isIndexed = !areValues || _style == QueryStyle.Indexed || looksLikeWholeList || wouldBeReadAsJson;
        var repeatedKey = _style == QueryStyle.Brackets ? $"{key}[]" : key;
        for (var i = 0; i < elements.Length; i++)
        {
            Spell(isIndexed ? string.Create(CultureInfo.InvariantCulture, $"{key}[{i}]") : repeatedKey, elements[i]);
        }
    }

    /// <summary>Lists a value's key as Razor does for a number input, so that the link means the same in every culture.</summary>
    private void MarkInvariant(string key, Written value)
    {
        var isSameInAllCultures =
            value.Plan
            is { IsText: true }
                or { IsScalar: false }
                or { Parser.Enum: not null }
                or { Parser.Commas: CommaRule.Separates, Type.IsPrimitive: true };
        if (value.Text is not null && !isSameInAllCultures && _invariantKeys?.Add(key) == true)
        {
            Append(SourceReader.InvariantField, key);
        }
    }

    private void Append(string key, string value) => AppendEncoded(key, Uri.EscapeDataString(value));

    private void AppendEncoded(string key, string value) =>
        _query.Append(_query.Length == 0 ? '?' : '&').Append(Uri.EscapeDataString(key)).Append('=').Append(value);
}
