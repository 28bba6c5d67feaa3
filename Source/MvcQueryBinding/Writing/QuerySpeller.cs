using System.Globalization;
using System.Text;
using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Writing;

/// <summary>Spells values in one style. Where the binder would read that spelling as something else, it picks one that is safe.</summary>
internal sealed class QuerySpeller
{
    private readonly StringBuilder _query = new();
    private readonly Settings _settings;
    private readonly QueryStyle _style;

    public QuerySpeller(Settings settings, QueryStyle style)
    {
        if (!Enum.IsDefined(style))
        {
            throw new ArgumentOutOfRangeException(nameof(style));
        }

        (_settings, _style) = (settings, style);
    }

    public QueryString ToQueryString() => new(_query.ToString());

    /// <summary>Adds the members or entries of a whole model, under a prefix that may be empty.</summary>
    public void AddModel(string prefix, Written model)
    {
        if (model.Checked(prefix) is not { Plan: ObjectPlan or DictionaryPlan, Children: { } children })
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
            var needsBrackets = model.Plan is DictionaryPlan && name.AsSpan().ContainsAny('.', '[');
            Spell(needsBrackets ? $"[{name}]" : RootKey(name, value), value);
        }
    }

    /// <summary>Adds one value, as the member <paramref name="name"/> of <paramref name="prefix"/>.</summary>
    public void Add(string prefix, string name, Written value) =>
        Spell(prefix.Length == 0 ? RootKey(name, value) : MemberKey(prefix, name), value.Checked(name));

    private static string RootKey(string name, Written value) =>
        value.Plan is ListPlan && name.EndsWith("[]", StringComparison.Ordinal) ? name[..^2] : name;

    /// <summary>Whether a name is read back whole from between brackets.</summary>
    private static bool FitsInBrackets(string name) =>
        Segment.Read($"[{name}]", 0) is { IsName: true } read && read.Text.Length == name.Length;

    private static bool TakesNullAsText(Plan plan) =>
        plan is ListPlan { Element.Plan: var element }
        && (
            element is UntypedPlan { IsJson: false }
            || (element is ScalarPlan && element.Parser!.Read(NullLiterals.Null) is not null)
        );

    /// <summary>Brackets cannot hold every key, and meta[0][key] would be read as MVC's spelling of a pair.</summary>
    private static bool NeedsJson(string name, Written entry)
    {
        var looksLikeRow =
            name.All(char.IsAsciiDigit)
            && entry.Children?.Any(inner => inner.Name.Equals("key", StringComparison.OrdinalIgnoreCase)) == true;
        return looksLikeRow || name.Length == 0 || name.AsSpan().ContainsAny('[', ']');
    }

    private void Spell(string key, Written value)
    {
        if (value.Children is not { } children)
        {
            // To a list of strings "null" is an element, and an empty list comes nearest.
            var isNullAWord = value.Plan is CollectionPlan or ObjectPlan && !TakesNullAsText(value.Plan);
            Append(key, value.Text ?? (isNullAWord ? NullLiterals.Null : ""));
        }
        else if (children.Count == 0)
        {
            Append(key, value.Plan is ObjectPlan ? "{}" : "");
        }
        else if (value.IsUntyped)
        {
            SpellUntyped(key, value.Plan, children);
        }
        else if (key.Length > 0 && NeedsJson(value))
        {
            Append(key, value.ToJsonText());
        }
        else if (value.Plan is ListPlan list)
        {
            SpellList(key, list, [.. children.Select(child => child.Value)]);
        }
        else
        {
            foreach (var (name, child) in children)
            {
                Spell(value.Plan is DictionaryPlan ? $"{key}[{name}]" : MemberKey(key, name), child);
            }
        }
    }

    /// <summary>An <see cref="object"/> takes JSON as text, so a name that no key can hold is left out.</summary>
    private void SpellUntyped(string key, Plan plan, IReadOnlyList<(string Name, Written Value)> children)
    {
        for (var i = 0; i < children.Count; i++)
        {
            var label = plan is ListPlan ? i.ToString(CultureInfo.InvariantCulture) : children[i].Name;
            if (FitsInBrackets(label))
            {
                Spell($"{key}[{label}]", children[i].Value with { IsUntyped = true });
            }
        }
    }

    private string MemberKey(string owner, string name) =>
        _style is QueryStyle.Brackets or QueryStyle.Indexed && owner.Length > 0
            ? owner + string.Concat(Segment.Split(name).Select(segment => $"[{segment}]"))
            : ModelNames.CreatePropertyModelName(owner, name);

    private void SpellList(string key, ListPlan plan, Written[] elements)
    {
        var areValues = elements.All(element => element is { Children: null, Plan: not (CollectionPlan or ObjectPlan) });
        var texts = Array.ConvertAll(elements, element => element.Text ?? "");
        if (areValues && _style == QueryStyle.Comma && texts.Length > 1 && CanJoin(plan, texts))
        {
            var delimiter = plan.Delimiter is null or ',' ? "," : Uri.EscapeDataString(plan.Delimiter.ToString()!);
            AppendEncoded(key, string.Join(delimiter, texts.Select(Uri.EscapeDataString)));
            return;
        }

        // A lone value that is blank or looks like JSON would be taken to speak of the whole list.
        var speaksOfList = texts is [var only] && (string.IsNullOrWhiteSpace(only) || JsonText.StartsArray(only));
        var wouldBeOpened = plan.Element.Plan is UntypedPlan && texts.Any(JsonText.StartsArray);
        var isIndexed = !areValues || _style == QueryStyle.Indexed || speaksOfList || wouldBeOpened;
        var repeatedKey = _style == QueryStyle.Brackets ? $"{key}[]" : key;
        for (var i = 0; i < elements.Length; i++)
        {
            Spell(isIndexed ? string.Create(CultureInfo.InvariantCulture, $"{key}[{i}]") : repeatedKey, elements[i]);
        }
    }

    private bool CanJoin(ListPlan plan, string[] texts)
    {
        var wouldChange = texts.Any(text => text.Length == 0 || text != text.Trim()) || JsonText.StartsArray(texts[0]);
        if (wouldChange || plan is not { IsNeverSplit: false, Element.Plan.Parser: { } parser })
        {
            return false;
        }

        if (plan.Delimiter is not null)
        {
            return true;
        }

        if (parser.Commas == CommaRule.Text)
        {
            return _settings.SplitStrings != SplitStrings.Never;
        }

        var isReadAsOne = parser.Commas == CommaRule.WholeValueFirst && parser.Read(string.Join(',', texts)) is not null;
        return !isReadAsOne && !texts.Any(text => text.Contains(','));
    }

    private bool NeedsJson(Written value)
    {
        var children = value.Children!;
        if (children.Any(child => child.Value.IsNull && TakesNullAsText(child.Value.Plan)))
        {
            return true;
        }

        // Only the items of a JSON array are safe from a delimiter.
        if (value.Plan is ListPlan list)
        {
            return AlwaysSplitAt(list) is { } delimiter && children.Any(child => child.Value.Text?.Contains(delimiter) == true);
        }

        return value.Plan is DictionaryPlan && children.Any(entry => NeedsJson(entry.Name, entry.Value));
    }

    /// <summary>The character that cuts a list's values even when it is percent-encoded, if there is one.</summary>
    private char? AlwaysSplitAt(ListPlan list)
    {
        var splitsText =
            list is { IsNeverSplit: false, Element.Plan.Commas: CommaRule.Text } && _settings.SplitStrings == SplitStrings.Always;
        return list.Delimiter ?? (splitsText ? ',' : null);
    }

    private void Append(string key, string value) => AppendEncoded(key, Uri.EscapeDataString(value));

    private void AppendEncoded(string key, string value) =>
        _query.Append(_query.Length == 0 ? '?' : '&').Append(Uri.EscapeDataString(key)).Append('=').Append(value);
}
