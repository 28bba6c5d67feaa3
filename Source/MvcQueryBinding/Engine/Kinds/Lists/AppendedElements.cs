using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>Finds where each element starts in <c>a[][x]=1&amp;a[][y]=2&amp;a[][x]=3</c>, as Rails and qs send a list of objects.</summary>
internal static class AppendedElements
{
    /// <summary>Moves each cursor from <see cref="ListNodes.AppendedGroup"/> into a group for its element.</summary>
    public static void AssignGroups(BindingOperation operation, Plan element, KeyNode node, ModelKey key)
    {
        var group = ListNodes.ValueGroup;
        var fieldsInGroup = new HashSet<string>(StringComparer.Ordinal);
        List<int>? unorderedPositions = null;
        for (var i = 0; i < node.Count; i++)
        {
            ref var cursor = ref node[i];
            if (cursor.Group != ListNodes.AppendedGroup)
            {
                continue;
            }

            if (cursor.IsLeaf)
            {
                // This is a whole element in one value, such as JSON.
                fieldsInGroup.Clear();
                group++;
                cursor.Group = group;
            }
            else if (!cursor.Pair.Source.KeepsOrder)
            {
                unorderedPositions ??= [];
                unorderedPositions.Add(i);
            }
            else
            {
                // A new element starts when the last one already has this field, and the field takes only one value.
                var field = FieldOf(element, cursor);
                if (fieldsInGroup.Count == 0 || (fieldsInGroup.Contains(field) && TakesOneValue(operation, element, cursor)))
                {
                    fieldsInGroup.Clear();
                    group++;
                }

                fieldsInGroup.Add(field);
                cursor.Group = group;
            }
        }

        if (unorderedPositions is not null)
        {
            AssignUnordered(operation, element, node, unorderedPositions, firstGroup: group + 1, key);
        }
    }

    /// <summary>A form has lost the order of its pairs, so the first value of each field goes to the first element, and so on.</summary>
    private static void AssignUnordered(
        BindingOperation operation,
        Plan element,
        KeyNode node,
        List<int> positions,
        long firstGroup,
        ModelKey key
    )
    {
        // Each field is an array of the positions of its values.
        var fields = positions.GroupBy(position => FieldOf(element, node[position]), (_, group) => group.ToArray()).ToArray();
        var elementCount = fields
            .Where(field => TakesOneValue(operation, element, node[field[0]]))
            .Select(field => field.Length)
            .DefaultIfEmpty(1)
            .Max();

        if (elementCount > 1 && Array.Find(fields, field => field.Length != elementCount) is { } unevenField)
        {
            foreach (var position in positions)
            {
                node[position].Group = KeyNode.NoGroup;
                node[position].Pair.IsUsed = true;
            }

            var sentKey = ClientText.Truncate(node[unevenField[0]].Pair.SentKey);
            var message = Messages.UnevenFields.With(sentKey, unevenField.Length, elementCount, ClientText.Truncate(key.Text));
            operation.Reject(key, QueryErrorCode.Malformed, message);
            return;
        }

        foreach (var field in fields)
        {
            for (var i = 0; i < field.Length; i++)
            {
                node[field[i]].Group = elementCount > 1 ? firstGroup + i : firstGroup;
            }
        }
    }

    // Member names ignore case, and dictionary keys do not.
    private static string FieldOf(Plan element, in KeyCursor cursor)
    {
        var field = CanonicalIndex.Canonical($"_{cursor.Rest}");
        return element.IsDictionary || element.IsUntyped ? field : field.ToUpperInvariant();
    }

    private static bool TakesOneValue(BindingOperation operation, Plan element, in KeyCursor cursor) =>
        !cursor.Rest.Contains("[]", StringComparison.Ordinal)
        && element.Resolve(cursor, operation.Settings.MaxDepth) is not { IsList: true };
}
