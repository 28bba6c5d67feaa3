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
internal static class DictionaryLayout
{
    public static (List<DictionaryEntry> Entries, KeyNode Sorted) Arrange(
        Session session, Slot slot, DictionaryPlan plan, KeyNode node, in Place place, IEqualityComparer<object> comparer)
    {
        var (entries, byKey, byLabel) = (new List<DictionaryEntry>(), new Dictionary<object, int>(comparer), new Dictionary<string, long>());
        var pairLabels = PairLabels(session, plan, node);
        var isWholeQuery = place is { IsRoot: true, Key: "" };
        foreach (ref var cursor in node.Cursors)
        {
            cursor.Group = KeyNode.NoGroup;
            var segment = cursor.Next;
            if ((pairLabels is not null && ListedIndexes.IsList(cursor)) || (isWholeQuery && (cursor.Pair.IsMarker || IsStrayFile(plan, cursor))))
            {
                cursor.Pair.IsUsed |= cursor.Pair.IsText;
                continue;
            }

            // Taking the whole query means taking every key: one that has no place inside a value is a key as it stands.
            var label = segment.Text.ToString();
            var isPair = segment.IsName && pairLabels?.Contains(label) == true;
            if (isWholeQuery && !isPair && (!segment.IsName || KeyTargets.Resolve(plan.Value.Plan, cursor.After(segment), session.Settings.MaxDepth) is null) && plan.Value.Plan is not ObjectPlan)
            {
                segment = new Segment(SegmentKind.Dotted, cursor.Pair.Key, int.MaxValue);
                label = cursor.Pair.SentKey;
            }

            if (!segment.IsName || (!isPair && plan.KeyParser is null))
            {
                if (!isWholeQuery)
                {
                    session.RefuseShape(slot, place.Key, cursor.Pair);
                }

                continue;
            }

            if (!byLabel.TryGetValue(label, out var group))
            {
                var key = isPair ? null : ParseKey(session, slot, plan, label, place.Key);
                group = !isPair && key is null ? KeyNode.NoGroup : key is null || byKey.TryAdd(key, entries.Count) ? entries.Count : byKey[key];
                byLabel[label] = group;
                if (group == entries.Count)
                {
                    entries.Add(Describe(key, label, cursor, segment, place.Key));
                }
            }

            cursor.Pair.IsUsed |= group == KeyNode.NoGroup;
            (cursor.Group, cursor.Offset) = (group, segment.End);
        }

        return (entries, node.SortByGroup());
    }

    private static bool IsStrayFile(DictionaryPlan plan, in KeyCursor cursor) => cursor.Pair.Kind == PairKind.File && plan.Value.Plan is ScalarPlan or ListPlan { Element.Plan: ScalarPlan };

    private static object? ParseKey(Session session, Slot slot, DictionaryPlan plan, string text, string stateKey)
    {
        var parsed = session.State.HasReachedMaxErrors ? default : plan.KeyParser!.Parse(text, Origin.Query, CultureInfo.InvariantCulture);
        if (parsed.Value is null)
        {
            var hint = parsed.Hint ?? $"Its keys are of type {plan.Key.Plan.Type.Name}.";
            session.Refuse(stateKey, QueryErrorCode.TypeMismatch, $"'{Echo.Of(text)}' is not a valid key for {slot.DisplayName ?? slot.Name?.InErrors ?? "the dictionary"}. {hint}");
        }

        return parsed.Value;
    }

    private static DictionaryEntry Describe(object? key, string label, in KeyCursor cursor, in Segment segment, string prefix)
    {
        string Suffix(string text, bool isDotted) => !isDotted ? $"[{text}]" : prefix.Length == 0 ? text : $".{text}";

        var isDotted = segment.Kind == SegmentKind.Dotted && cursor.Pair is not JsonPair;
        var sentPrefix = cursor.Pair.Key[..Math.Min(cursor.Offset, cursor.Pair.Key.Length)];
        var statePrefix = sentPrefix.Equals(prefix, StringComparison.OrdinalIgnoreCase) && key is not null ? sentPrefix.ToString() : prefix;
        return new(key, label, Suffix(label, isDotted), statePrefix + Suffix(Echo.Of(label), isDotted));
    }

    /// <summary>The indexes under which <c>key</c> and <c>value</c> are the two halves of an entry, and not members of a value.</summary>
    private static HashSet<string>? PairLabels(Session session, DictionaryPlan plan, KeyNode node)
    {
        const int Key = 1, Value = 2, FitsNoValue = 4;
        Dictionary<string, int>? found = null;
        var listed = ListedIndexes.In(node);
        foreach (ref var cursor in node.Cursors)
        {
            var segment = cursor.Next;
            var inside = cursor.After(segment);
            var half = inside.Next.Is(nameof(Key)) ? Key : inside.Next.Is(nameof(Value)) ? Value : 0;
            if (half != 0 && (segment.TryGetIndex(out _) || listed?.PositionOf(cursor) >= 0))
            {
                var label = segment.Text.ToString();
                half |= KeyTargets.Resolve(plan.Value.Plan, inside, session.Settings.MaxDepth) is null ? FitsNoValue : 0;
                (found ??= [])[label] = found.GetValueOrDefault(label) | half;
            }
        }

        return found?.Where(entry => entry.Value >= (Key | Value)).Select(entry => entry.Key).ToHashSet() is { Count: > 0 } labels ? labels : null;
    }
}
