using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Sorts a list's pairs into elements: those without an index in the order sent, then the indexed ones.</summary>
internal static class ListLayout
{
    /// <summary>The group of all plain values. Elements without an index follow it, still below zero; an index is its own group.</summary>
    public const long Values = KeyNode.NoGroup + 1;

    /// <summary>The group of an object or list without an index, until <see cref="AppendedElements"/> numbers it.</summary>
    public const long Appended = -1;

    public static KeyNode Arrange(Session session, Slot slot, ListPlan plan, KeyNode node, in Place place, ListedIndexes? listed)
    {
        var (element, hasAppended) = (plan.Element.Plan, false);

        // With no prefix, the list shares the query with everything else and may only take keys such as [0].
        var isUnprefixed = place.IsUnprefixed;
        foreach (ref var cursor in node.Cursors)
        {
            cursor.Group = GroupOf(ref cursor, element, listed, isUnprefixed, out var isMisshapen);
            hasAppended |= cursor.Group == Appended;
            if (isMisshapen && !isUnprefixed)
            {
                session.RefuseShape(slot, place.Key, cursor.Pair);
            }
        }

        if (hasAppended)
        {
            AppendedElements.Number(session, element, node, place.Key);
        }

        return node.SortByGroup();
    }

    private static long GroupOf(
        ref KeyCursor cursor,
        Plan element,
        ListedIndexes? listed,
        bool isUnprefixed,
        out bool isMisshapen
    )
    {
        isMisshapen = false;
        if (cursor.IsUnindexed && !isUnprefixed)
        {
            cursor.Offset = int.MaxValue;
            isMisshapen = element switch
            {
                ScalarPlan => !ScalarBinder.IsValue(cursor),
                FilePlan file => !FileBinder.Fits(file, cursor.Pair) && !FileBinder.IsNoFile(cursor.Pair),
                _ => false,
            };
            return isMisshapen ? KeyNode.NoGroup
                : element is ScalarPlan or FilePlan or ForeignPlan ? Values
                : Appended;
        }

        var segment = cursor.Next;
        long index = listed?.PositionOf(cursor) ?? -1;
        if (index >= 0 || (listed is null && segment.TryGetIndex(out index)))
        {
            cursor.Offset = segment.End;
            return index;
        }

        // Leaving an index out of the list is how an MVC form drops a row.
        if (ListedIndexes.IsList(cursor) || (listed is not null && segment.IsName))
        {
            cursor.Pair.IsUsed |= listed is not null;
            return KeyNode.NoGroup;
        }

        if (segment.Kind == SegmentKind.Append && element is not (ScalarPlan or FilePlan) && !isUnprefixed)
        {
            cursor.Offset = segment.End;
            return Appended;
        }

        isMisshapen = true;
        return KeyNode.NoGroup;
    }
}
