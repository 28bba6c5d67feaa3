using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>One entry of a dictionary, before its value is bound.</summary>
/// <param name="Key">The parsed key, or null for MVC's pair spelling, where the key is a value still to be bound.</param>
/// <param name="Label">The segment's text.</param>
/// <param name="Suffix">The segment as it was sent, with its dot or brackets.</param>
/// <param name="StateKey">The ModelState key, which for a dictionary MVC takes from the request.</param>
internal readonly record struct DictionaryEntry(object? Key, string Label, string Suffix, string StateKey);

/// <summary>Sorts a dictionary's pairs into entries, in the order that their keys first appear.</summary>
internal sealed class DictionaryLayout(
    Session session,
    Slot slot,
    DictionaryPlan plan,
    Place place,
    IEqualityComparer<object> comparer
)
{
    // Two labels, such as 1 and 01, may turn out to be one key.
    private readonly Dictionary<string, long> _groupByLabel = [];
    private readonly Dictionary<object, int> _groupByKey = new(comparer);

    public List<DictionaryEntry> Entries { get; } = [];

    /// <summary>Returns the pairs sorted by their entry's position in <see cref="Entries"/>.</summary>
    public KeyNode Arrange(KeyNode node)
    {
        var pairLabels = KeyValueSpelling.LabelsIn(node, plan, session.Settings.MaxDepth);
        foreach (ref var cursor in node.Cursors)
        {
            cursor.Group = KeyNode.NoGroup;
            if (pairLabels is not null && ListedIndexes.IsList(cursor))
            {
                cursor.Pair.IsUsed = true;
            }
            else if (!place.IsUnprefixed || IsForWholeQuery(cursor.Pair))
            {
                Assign(ref cursor, pairLabels);
            }
        }

        return node.SortByGroup();
    }

    private void Assign(ref KeyCursor cursor, HashSet<string>? pairLabels)
    {
        var segment = cursor.Next;
        var isPair = segment.IsName && pairLabels?.Contains(segment.Text.ToString()) == true;

        // Taking the whole query means taking every key: one that has no place inside a value is a key as it stands.
        if (place.IsUnprefixed && !isPair && plan.Value.Plan is not ObjectPlan && !LeadsIntoValue(cursor))
        {
            segment = new Segment(SegmentKind.Dotted, cursor.Pair.Key, int.MaxValue);
        }

        if (segment.IsName && (isPair || plan.KeyParser is not null))
        {
            cursor.Group = GroupOf(cursor, segment, isPair);
            cursor.Offset = segment.End;
            cursor.Pair.IsUsed |= cursor.Group == KeyNode.NoGroup;
        }
        else if (!place.IsUnprefixed)
        {
            session.RefuseShape(slot, place.Key, cursor.Pair);
        }
    }

    private long GroupOf(in KeyCursor cursor, in Segment segment, bool isPair)
    {
        var label = segment.Text.ToString();
        if (_groupByLabel.TryGetValue(label, out var known))
        {
            return known;
        }

        var key = isPair ? null : ParseKey(label);
        if (key is null && !isPair)
        {
            return _groupByLabel[label] = KeyNode.NoGroup;
        }

        if (key is not null && !_groupByKey.TryAdd(key, Entries.Count))
        {
            return _groupByLabel[label] = _groupByKey[key];
        }

        Entries.Add(Describe(key, label, cursor, isDotted: segment.Kind == SegmentKind.Dotted && cursor.Pair is not JsonPair));
        return _groupByLabel[label] = Entries.Count - 1;
    }

    private bool LeadsIntoValue(in KeyCursor cursor) =>
        cursor.Next.IsName
        && KeyTargets.Resolve(plan.Value.Plan, cursor.After(cursor.Next), session.Settings.MaxDepth) is not null;

    // A marker is already there under its own key, and an upload is no value for a dictionary of text.
    private bool IsForWholeQuery(Pair pair) =>
        !pair.IsMarker && !(pair.Kind == PairKind.File && plan.Value.Plan is ScalarPlan or ListPlan { Element.Plan: ScalarPlan });

    private object? ParseKey(string text)
    {
        var parsed = session.State.HasReachedMaxErrors
            ? default
            : plan.KeyParser!.Parse(text, Origin.Query, CultureInfo.InvariantCulture);
        if (parsed.Value is null)
        {
            var name = slot.DisplayName ?? slot.Name?.InErrors ?? "the dictionary";
            var hint = parsed.Hint ?? $"Its keys are of type {plan.Key.Plan.Type.Name}.";
            session.Refuse(place.Key, QueryErrorCode.TypeMismatch, $"'{Echo.Of(text)}' is not a valid key for {name}. {hint}");
        }

        return parsed.Value;
    }

    private DictionaryEntry Describe(object? key, string label, in KeyCursor cursor, bool isDotted)
    {
        string Suffix(string text) =>
            !isDotted ? $"[{text}]"
            : place.Key.Length == 0 ? text
            : $".{text}";

        var sent = cursor.Pair.Key[..cursor.Offset];
        var prefix = key is not null && Segment.SameName(sent, place.Key) ? sent.ToString() : place.Key;
        return new(key, label, Suffix(label), prefix + Suffix(Echo.Of(label)));
    }
}
