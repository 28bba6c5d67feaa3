using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>Finds where each element starts in <c>a[][x]=1&amp;a[][y]=2&amp;a[][x]=3</c>, as Rails and qs send a list of objects.</summary>
internal static class AppendedElements
{
    public static void Number(RequestReader reader, Plan element, KeyNode node, ModelKey key)
    {
        var current = ListLayout.ValueGroup;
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
                if (seen.Count == 0 || (seen.Contains(field) && IsSingle(reader, element, cursor)))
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
            Zip(reader, element, node, unordered, current + 1, key);
        }
    }

    /// <summary>A form has lost the order of its pairs, so the first value of each field goes to the first element, and so on.</summary>
    private static void Zip(RequestReader reader, Plan element, KeyNode node, List<int> positions, long firstGroup, ModelKey key)
    {
        var fields = positions.GroupBy(position => FieldOf(element, node[position]), (_, group) => group.ToArray()).ToArray();
        var count = fields
            .Where(field => IsSingle(reader, element, node[field[0]]))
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
            reader.Refuse(
                key,
                QueryErrorCode.Malformed,
                Messages.UnevenFields.With(
                    ClientText.Truncate(node[uneven[0]].Pair.SentKey),
                    uneven.Length,
                    count,
                    ClientText.Truncate(key.Text)
                )
            );
        }
    }

    // Member names ignore case, and dictionary keys do not.
    private static string FieldOf(Plan element, in KeyCursor cursor)
    {
        var field = CanonicalIndex.Canonical($"_{cursor.Rest}");
        return element.IsDictionary || element.IsUntyped ? field : field.ToUpperInvariant();
    }

    private static bool IsSingle(RequestReader reader, Plan element, in KeyCursor cursor) =>
        !cursor.Rest.Contains("[]", StringComparison.Ordinal)
        && element.Resolve(cursor, reader.Settings.MaxDepth) is not { IsList: true };
}
