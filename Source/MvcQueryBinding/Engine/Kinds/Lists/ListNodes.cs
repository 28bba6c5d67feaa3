using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// A list's pairs, sorted into elements for <see cref="ListBinder{T, TElement}"/>. It reads one segment of each key and
/// gives the cursor a group: what is left of <c>lines[4][qty]</c> is <c>[qty]</c>, in group 4. Sorting by group then puts
/// the plain values first, the rows without an index next, and the indexed rows last.
/// </summary>
/// <param name="Values">The plain values, in the order sent.</param>
/// <param name="Rows">The other pairs, in a group for each element.</param>
/// <param name="ExplicitIndexes">The indexes in <c>a.index</c>, if it was sent.</param>
internal readonly record struct ListNodes(KeyNode Values, KeyNode Rows, ExplicitIndexes? ExplicitIndexes)
{
    /// <summary>The group of all plain values. Rows without an index get the groups after it, which are still below zero.</summary>
    public const long ValueGroup = KeyNode.NoGroup + 1;

    /// <summary>The group of a row without an index, until <see cref="AppendedElements"/> gives it one of its own.</summary>
    public const long AppendedGroup = -1;

    /// <summary>A listed index is a row even if it has no pairs.</summary>
    public bool HasRows => !Rows.IsEmpty || ExplicitIndexes is not null;

    /// <summary>Sorts the location's pairs. Returns false if JSON among the values was rejected.</summary>
    public static bool TryArrange(
        BindingOperation operation,
        Slot slot,
        ListPlan plan,
        in Location location,
        bool isSingleValue,
        out ListNodes nodes
    )
    {
        var node = location.Node;
        var element = plan.Element.Plan;

        // Perf: the usual ids=1&ids=2 needs neither a look for JSON nor a sort.
        if (!slot.MayHoldEntity() && TryGroupAsValues(node, element))
        {
            nodes = new ListNodes(node, Rows: default, ExplicitIndexes: null);
            return true;
        }

        // JSON can only stand under the list's own key, which the rows of a long list do not have.
        nodes = default;
        var hasUnindexed = node.HasUnindexed();
        if (hasUnindexed && !TryOpenJson(operation, plan, location.Key, isSingleValue, ref node))
        {
            return false;
        }

        // Without a prefix, "index" may be meant for something else. Beside plain values MVC does not read it.
        var isIndexKeyOurs = !location.IsUnprefixed && !(hasUnindexed && node.HasUnindexed());
        var listed = ExplicitIndexes.In(node, countsWithoutData: isIndexKeyOurs || ListRows.NeedsNoKeys(plan.Element));
        nodes = Arrange(operation, slot, plan, location with { Node = node }, listed);
        return true;
    }

    private static bool TryOpenJson(BindingOperation operation, ListPlan plan, ModelKey key, bool isSingleValue, ref KeyNode node)
    {
        // In a list of files, a JSON part is a file like any other.
        if (!plan.Element.Plan.IsFile && !JsonParts.TryOpen(operation, key, ref node))
        {
            return false;
        }

        return JsonArrays.TryOpen(operation, plan, key, isSingleValue, ref node);
    }

    private static bool TryGroupAsValues(KeyNode node, Plan element)
    {
        foreach (ref var cursor in node.Cursors)
        {
            var pair = cursor.Pair;
            var isPlainValue = cursor.IsUnindexed && pair.IsText && !JsonText.StartsArray(pair.Value) && element.TakesValue(pair);
            if (!isPlainValue)
            {
                return false;
            }

            cursor.Group = ValueGroup;
        }

        return true;
    }

    private static ListNodes Arrange(
        BindingOperation operation,
        Slot slot,
        ListPlan plan,
        in Location location,
        ExplicitIndexes? listed
    )
    {
        var node = location.Node;
        var element = plan.Element.Plan;
        var hasAppendedRows = false;
        List<KeyCursor>? strays = null;
        foreach (ref var cursor in node.Cursors)
        {
            var group = ReadGroup(ref cursor, element, listed, location.IsUnprefixed);
            if (group == AppendedGroup && cursor.IsLeaf && IsStrayAmongObjects(operation, slot, cursor.Pair))
            {
                group = null;
            }

            cursor.Group = group ?? KeyNode.NoGroup;
            hasAppendedRows |= group == AppendedGroup;

            // Without a prefix the list shares the request with everything else, so a key that does not fit is no error.
            if (group is null && !location.IsUnprefixed)
            {
                strays ??= [];
                strays.Add(cursor);
            }
        }

        if (hasAppendedRows)
        {
            AppendedElements.AssignGroups(operation, element, node, location.Key);
        }

        var sorted = node.SortByGroup();
        if (strays is not null)
        {
            RejectStrays(operation, plan, location.Key, strays, hasElements: !sorted.IsEmpty);
        }

        var hasValues = !sorted.IsEmpty && sorted[0].Group == ValueGroup;
        var values = hasValues ? sorted.GroupAt(0) : default;
        var rows = sorted.Slice(values.Count, sorted.Count - values.Count);
        return new ListNodes(values, rows, listed);
    }

    /// <summary>Moves the cursor past the segment that says which element it is for.</summary>
    /// <returns>Its group, <see cref="KeyNode.NoGroup"/> if it is to be ignored, or null if the key has the wrong shape.</returns>
    private static long? ReadGroup(ref KeyCursor cursor, Plan element, ExplicitIndexes? listed, bool isUnprefixed)
    {
        // ids=1 and ids[]=1
        if (cursor.IsUnindexed)
        {
            cursor.Offset = KeyCursor.EndOfKey;

            // Where values may stand among objects, each is a row of its own, which keeps their order.
            if (element is { IsComposite: true, IsForeign: false })
            {
                return AppendedGroup;
            }

            return element.TakesValue(cursor.Pair) ? ValueGroup : null;
        }

        // lines[4][qty]=2
        var segment = NextSegment(cursor, element);
        if (TryGetIndex(cursor, segment, listed, out var index))
        {
            cursor.Offset = segment.End;
            return index;
        }

        // lines.index=x is no row itself. And leaving a row out of that list is how an MVC form drops it.
        if (ExplicitIndexes.IsIndexKey(cursor) || (listed is not null && segment.IsName))
        {
            cursor.Pair.IsUsed |= listed is not null;
            return KeyNode.NoGroup;
        }

        // lines[][qty]=2
        if (segment.Kind == SegmentKind.Append && element.IsComposite && !isUnprefixed)
        {
            cursor.Offset = segment.End;
            return AppendedGroup;
        }

        return null;
    }

    /// <summary>An element's own binder may read keys beside its name, so for one of those <c>rows[0]_amount</c> is in row 0.</summary>
    private static Segment NextSegment(in KeyCursor cursor, Plan element)
    {
        var segment = cursor.Next;
        if (segment is not { Kind: SegmentKind.Malformed, Text: ['[', ..] } || !element.IsForeign)
        {
            return segment;
        }

        var closingBracket = segment.Text.IndexOf(']');
        if (closingBracket <= 1)
        {
            return segment;
        }

        var start = segment.End - segment.Text.Length;
        return new Segment(SegmentKind.Bracketed, segment.Text[1..closingBracket], end: start + closingBracket + 1);
    }

    /// <summary>If <c>a.index</c> was sent, a row's index is its place in that list, and no longer the number in its key.</summary>
    private static bool TryGetIndex(in KeyCursor cursor, in Segment segment, ExplicitIndexes? listed, out long index)
    {
        if (listed is null)
        {
            return segment.TryGetIndex(out index);
        }

        index = listed.PositionOf(cursor, segment);
        return index >= 0;
    }

    /// <summary>Whether a value without an index, sent for a list of objects, is a stray key and not an element.</summary>
    private static bool IsStrayAmongObjects(BindingOperation operation, Slot list, Pair pair)
    {
        var element = list.Plan.ElementOrSelf;
        if (!element.IsObject || !pair.IsText || pair.Origin == Origin.Json)
        {
            return false;
        }

        if (element.TakesValue(pair))
        {
            return list.MayHoldEntity() && operation.HasOtherUse(pair);
        }

        var mayStandForObject = JsonText.StartsObject(pair.Value) || pair.Value is NullLiterals.Null or NullLiterals.Undefined;
        return !mayStandForObject && (pair.IsFormField || operation.Ignores(pair, slotHasValue: false));
    }

    private static void RejectStrays(
        BindingOperation operation,
        ListPlan plan,
        ModelKey key,
        List<KeyCursor> strays,
        bool hasElements
    )
    {
        // A row with a blank field may be a page's hidden template, such as rows[__i__]. Its preset fields are no error either.
        var templateRows = strays.Where(cursor => cursor.Pair.IsBlank).Select(LabelOf).ToHashSet();
        foreach (var cursor in strays)
        {
            operation.RejectShape(plan, key, cursor.Pair, slotHasValue: hasElements || templateRows.Contains(LabelOf(cursor)));
        }

        operation.RecordOwnValues(key, new([.. strays]));
    }

    private static string LabelOf(KeyCursor cursor) => cursor.Next.Text.ToString();
}
