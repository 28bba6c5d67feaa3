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

    /// <summary>The indexes that have both halves, or one that the value's type has no place for; null if there are none.</summary>
    public static HashSet<string>? LabelsIn(KeyNode node, DictionaryPlan plan, ListedIndexes? listed, int maxDepth)
    {
        Dictionary<string, Seen>? found = null;

        foreach (ref var cursor in node.Cursors)
        {
            // A row's key goes on with an index and then with "key" at least.
            if (cursor.RestLength < ".0.key".Length || cursor.Rest.LastIndexOfAny('.', '[') <= 0)
            {
                continue;
            }

            var segment = cursor.Next;
            var inside = cursor.After(segment);
            var seen =
                inside.IsLeaf ? Seen.None
                : inside.Next.Is("key") ? Seen.Key
                : inside.Next.Is("value") ? Seen.Value
                : Seen.None;
            if (seen != Seen.None && (segment.TryGetIndex(out _) || (listed is not null && segment.IsName)))
            {
                var label = segment.Text.ToString();
                seen |= plan.Element.Plan.Resolve(inside, maxDepth) is null ? Seen.NoSuchMember : Seen.None;
                found ??= [];
                found[label] = found.GetValueOrDefault(label) | seen;
            }
        }

        var labels = found?.Where(entry => IsPair(entry.Value)).Select(entry => entry.Key).ToHashSet();
        return labels is { Count: > 0 } ? labels : null;
    }

    private static bool IsPair(Seen seen) => seen.HasFlag(Seen.Key | Seen.Value) || seen.HasFlag(Seen.NoSuchMember);
}
