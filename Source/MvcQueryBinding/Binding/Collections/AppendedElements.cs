using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Finds where each element starts in <c>a[][x]=1&amp;a[][y]=2&amp;a[][x]=3</c>, as Rails and qs send a list of objects.</summary>
internal static class AppendedElements
{
    public static void Number(Session session, Plan element, KeyNode node, string key)
    {
        var current = ListLayout.Values;
        var seen = new HashSet<string>(StringComparer.Ordinal);
        List<int>? unordered = null;
        for (var i = 0; i < node.Count; i++)
        {
            ref var cursor = ref node[i];
            if (cursor.Group != ListLayout.Appended)
            {
                continue;
            }

            if (cursor.IsLeaf)
            {
                // A whole element in one value, such as JSON.
                seen.Clear();
                cursor.Group = ++current;
            }
            else if (!cursor.Pair.Source.KeepsOrder)
            {
                (unordered ??= []).Add(i);
            }
            else
            {
                // A new element starts when the last one already has this single value.
                var field = FieldOf(element, cursor);
                if (seen.Count == 0 || (seen.Contains(field) && IsSingle(session, element, cursor)))
                {
                    seen.Clear();
                    current++;
                }

                seen.Add(field);
                cursor.Group = current;
            }
        }

        if (unordered is not null)
        {
            Zip(session, element, node, unordered, current + 1, key);
        }
    }

    /// <summary>A form has lost the order of its pairs, so the first value of each field goes to the first element, and so on.</summary>
    private static void Zip(Session session, Plan element, KeyNode node, List<int> positions, long firstGroup, string key)
    {
        var fields = positions.GroupBy(position => FieldOf(element, node[position]), (_, group) => group.ToArray()).ToArray();
        var count = fields
            .Where(field => IsSingle(session, element, node[field[0]]))
            .Select(field => field.Length)
            .DefaultIfEmpty(1)
            .Max();
        var uneven = count > 1 ? Array.Find(fields, field => field.Length != count) : null;
        foreach (var field in fields)
        {
            for (var i = 0; i < field.Length; i++)
            {
                node[field[i]].Group = uneven is not null ? KeyNode.NoGroup : firstGroup + (count > 1 ? i : 0);
                node[field[i]].Pair.IsUsed |= uneven is not null;
            }
        }

        if (uneven is not null)
        {
            session.Refuse(
                key,
                QueryErrorCode.Malformed,
                $"The key '{Echo.Of(node[uneven[0]].Pair.SentKey)}' has {uneven.Length} values for {count} elements, and their order is not known. Give each element an index, as in {Echo.Of(key)}[0][name]."
            );
        }
    }

    // Member names ignore case, and dictionary keys do not.
    private static string FieldOf(Plan element, in KeyCursor cursor)
    {
        var field = CanonicalIndex.Canonical($"_{cursor.Rest}");
        return element is DictionaryPlan ? field : field.ToUpperInvariant();
    }

    private static bool IsSingle(Session session, Plan element, in KeyCursor cursor) =>
        !cursor.Rest.Contains("[]", StringComparison.Ordinal)
        && KeyTargets.Resolve(element, cursor, session.Settings.MaxDepth) is not ListPlan;
}
