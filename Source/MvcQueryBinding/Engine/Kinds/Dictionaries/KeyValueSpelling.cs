using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>Tells MVC's <c>meta[0].key=a&amp;meta[0].value=b</c> from an entry called 0 whose value has such members.</summary>
internal static class KeyValueSpelling
{
    [Flags]
    private enum Seen
    {
        None = 0,
        Key = 1,
        Value = 2,
        NoSuchMember = 4,
    }

    /// <summary>
    /// Finds the labels that name rows: those that have both a key and a value, or one of the two that the value's type has
    /// no place for. Returns null if there are none.
    /// </summary>
    public static HashSet<string>? FindRowLabels(KeyNode node, DictionaryPlan plan, ExplicitIndexes? listed, int maxDepth)
    {
        Dictionary<string, Seen>? found = null;

        foreach (ref var cursor in node.Cursors)
        {
            // Perf: a row's key has at least an index and then "key" left, which rules out most without reading a segment.
            if (cursor.RestLength < ".0.key".Length || cursor.Rest.LastIndexOfAny('.', '[') <= 0)
            {
                continue;
            }

            var segment = cursor.Next;
            var inside = cursor.After(segment);
            var seen = HalfNamedBy(inside);
            var mayBeRow = seen != Seen.None && (segment.TryGetIndex(out _) || (listed is not null && segment.IsName));
            if (!mayBeRow)
            {
                continue;
            }

            if (plan.Element.Plan.Resolve(inside, maxDepth) is null)
            {
                seen |= Seen.NoSuchMember;
            }

            var label = segment.Text.ToString();
            found ??= [];
            found[label] = found.GetValueOrDefault(label) | seen;
        }

        var labels = found?.Where(entry => IsRow(entry.Value)).Select(entry => entry.Key).ToHashSet();
        return labels is { Count: > 0 } ? labels : null;
    }

    private static Seen HalfNamedBy(in KeyCursor cursor)
    {
        if (cursor.IsLeaf)
        {
            return Seen.None;
        }

        var segment = cursor.Next;
        if (segment.Is("key"))
        {
            return Seen.Key;
        }

        return segment.Is("value") ? Seen.Value : Seen.None;
    }

    private static bool IsRow(Seen seen) => seen.HasFlag(Seen.Key | Seen.Value) || seen.HasFlag(Seen.NoSuchMember);
}
