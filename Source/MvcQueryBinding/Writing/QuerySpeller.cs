using System.Globalization;
using System.Text;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Writing;

/// <summary>Spells one model in one style. Where the binder would read that spelling as something else, it picks one that is safe.</summary>
internal sealed class QuerySpeller(Settings settings, QueryStyle style)
{
    private readonly StringBuilder _query = new();

    public string Spell(Written model)
    {
        foreach (var (name, value) in model.Children!)
        {
            var key =
                model.Plan is DictionaryPlan ? (name.AsSpan().ContainsAny('.', '[') ? $"[{name}]" : name)
                : value.Plan is ListPlan && name.EndsWith("[]", StringComparison.Ordinal) ? name[..^2]
                : name;
            Add(key, value);
        }

        return _query.ToString();
    }

    private void Add(string key, Written value)
    {
        if (value.Children is not { } children)
        {
            Append(
                key,
                value.Text
                    ?? (
                        TakesNullAsText(value.Plan)
                            ? throw Written.Refusal(key, "it is null, and to such a list \"null\" is a value")
                        : value.Plan is CollectionPlan or ObjectPlan ? Words.Null
                        : ""
                    )
            );
        }
        else if (children.Count == 0)
        {
            Append(key, value.Plan is ObjectPlan ? "{}" : "");
        }
        else if (value.IsUntyped)
        {
            AddUntyped(key, value);
        }
        else if (NeedsJson(value) && key.Length > 0)
        {
            Append(key, value.ToJson()!.ToJsonString(Written.JsonOptions));
        }
        else if (value.Plan is ListPlan list)
        {
            AddList(key, list, [.. children.Select(child => child.Value)]);
        }
        else
        {
            foreach (var (name, child) in children)
            {
                Add(value.Plan is DictionaryPlan ? $"{key}[{name}]" : MemberKey(key, name), child);
            }
        }
    }

    private void AddUntyped(string key, Written value)
    {
        var children = value.Children!;
        if (
            value.Plan is not ListPlan
            && (
                children.All(child => Digits.TryParse(child.Name, out _))
                || children.Any(child => child.Name.Length == 0 || child.Name.AsSpan().ContainsAny('[', ']'))
            )
        )
        {
            throw Written.Refusal(key, "it is untyped, and its keys would not be read back as names");
        }

        for (var i = 0; i < children.Count; i++)
        {
            var label = value.Plan is ListPlan ? i.ToString(CultureInfo.InvariantCulture) : children[i].Name;
            Add($"{key}[{label}]", children[i].Value with { IsUntyped = true });
        }
    }

    private string MemberKey(string owner, string name) =>
        style is QueryStyle.Brackets or QueryStyle.Indexed && owner.Length > 0
            ? owner + string.Concat(Segment.Split(name).Select(segment => $"[{segment}]"))
            : ModelNames.CreatePropertyModelName(owner, name);

    private void AddList(string key, ListPlan plan, Written[] elements)
    {
        var texts = elements.Any(element => element.Children is not null || element.Plan is CollectionPlan or ObjectPlan)
            ? null
            : Array.ConvertAll(elements, element => element.Text ?? "");
        if (texts is not null && style == QueryStyle.Comma && texts.Length > 1 && CanJoin(plan, texts))
        {
            var delimiter = plan.Delimiter is null or ',' ? "," : Uri.EscapeDataString(plan.Delimiter.ToString()!);
            AppendEncoded(key, string.Join(delimiter, texts.Select(Uri.EscapeDataString)));
            return;
        }

        // A lone value that is blank or looks like JSON would be taken to speak of the whole list.
        var isIndexed =
            texts is null
            || style == QueryStyle.Indexed
            || (plan.Element.Plan is UntypedPlan && texts.Any(JsonText.StartsArray))
            || (texts is [var only] && (string.IsNullOrWhiteSpace(only) || JsonText.StartsArray(only)));
        for (var i = 0; i < elements.Length; i++)
        {
            Add(
                isIndexed ? string.Create(CultureInfo.InvariantCulture, $"{key}[{i}]")
                    : style == QueryStyle.Brackets ? $"{key}[]"
                    : key,
                elements[i]
            );
        }
    }

    private bool CanJoin(ListPlan plan, string[] texts)
    {
        if (
            plan is not { IsNeverSplit: false, Element.Plan.Parser: { } parser }
            || texts.Any(text => text.Length == 0 || text != text.Trim())
            || JsonText.StartsArray(texts[0])
        )
        {
            return false;
        }

        return plan.Delimiter is not null
            || (
                parser.Commas == CommaRule.Text
                    ? settings.SplitStrings != SplitStrings.Never
                    : !texts.Any(text => text.Contains(','))
                        && (parser.Commas != CommaRule.WholeValueFirst || parser.Read(string.Join(',', texts)) is null)
            );
    }

    private bool NeedsJson(Written value) =>
        value.Children!.Any(child => child.Value.IsNull && TakesNullAsText(child.Value.Plan))
        || value.Plan switch
        {
            // Only the items of a JSON array are safe from a delimiter.
            ListPlan list => (
                list.Delimiter
                ?? (IsTextList(list) && !list.IsNeverSplit && settings.SplitStrings == SplitStrings.Always ? ',' : null)
            )
                is { } delimiter
                && value.Children!.Any(child => child.Value.Text?.Contains(delimiter) == true),

            // Brackets cannot hold every key, and meta[0][key] would be read as MVC's spelling of a pair.
            DictionaryPlan => value.Children!.Any(entry =>
                entry.Name.Length == 0
                || entry.Name.AsSpan().ContainsAny('[', ']')
                || (
                    entry.Name.All(char.IsAsciiDigit)
                    && entry.Value.Children?.Any(inner => inner.Name.Equals("key", StringComparison.OrdinalIgnoreCase)) == true
                )
            ),
            _ => false,
        };

    private static bool TakesNullAsText(Plan plan) =>
        plan is ListPlan { Element.Plan: var element }
        && (element is UntypedPlan { IsJson: false } || (element is ScalarPlan && element.Parser!.Read(Words.Null) is not null));

    private static bool IsTextList(Plan plan) => plan is ListPlan { Element.Plan.Commas: CommaRule.Text };

    private void Append(string key, string value) => AppendEncoded(key, Uri.EscapeDataString(value));

    private void AppendEncoded(string key, string value) =>
        _query.Append(_query.Length == 0 ? '?' : '&').Append(Uri.EscapeDataString(key)).Append('=').Append(value);
}
