using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A list's pairs, sorted into elements.</summary>
/// <param name="Values">The plain values, in the order sent. They come first.</param>
/// <param name="Elements">The rest, a group for each element: those without an index, and then the indexed ones.</param>
/// <param name="Listed">The indexes in <c>a.index</c>, if it was sent.</param>
internal readonly record struct ListLayout(KeyNode Values, KeyNode Elements, ListedIndexes? Listed)
{
    /// <summary>The group of all plain values. Elements without an index follow it, still below zero; an index is its own group.</summary>
    public const long ValueGroup = KeyNode.NoGroup + 1;

    /// <summary>The group of an object or list without an index, until <see cref="AppendedElements"/> numbers it.</summary>
    public const long Appended = -1;

    /// <summary>Null if JSON among the values was refused.</summary>
    public static ListLayout? Arrange(RequestReader reader, Slot slot, ListPlan plan, in Scope scope, bool isLonePlain)
    {
        var (element, node) = (plan.Element.Plan, scope.Node);
        if (!slot.MayHoldEntity() && AreAllValues(node, element))
        {
            return new(node, default, null);
        }

        if (
            !(element.IsFile || JsonParts.TryOpen(reader, scope.Key, ref node))
            || !JsonArrays.TryOpen(reader, plan, scope.Key, isLonePlain, ref node)
        )
        {
            return null;
        }

        // Without a prefix, "index" may be meant for something else. Beside plain values MVC does not read it.
        var isIndexOurs = !scope.IsUnprefixed && !node.Any(static cursor => cursor.IsUnindexed);
        var listed = ListedIndexes.In(node, isIndexOurs || ListRows.NeedsNoKeys(plan.Element));
        var hasAppended = false;
        List<KeyCursor>? strays = null;
        foreach (ref var cursor in node.Cursors)
        {
            var group = GroupOf(ref cursor, element, listed, scope.IsUnprefixed);
            if (group == Appended && cursor.IsLeaf && IsNoObject(reader, slot, cursor.Pair))
            {
                group = null;
            }

            cursor.Group = group ?? KeyNode.NoGroup;
            hasAppended |= group == Appended;

            // With no prefix, the list shares the query with everything else.
            if (group is null && !scope.IsUnprefixed)
            {
                (strays ??= []).Add(cursor);
            }
        }

        if (hasAppended)
        {
            AppendedElements.Number(reader, element, node, scope.Key);
        }

        node = node.SortByGroup();
        if (strays is not null)
        {
            RefuseStrays(reader, plan, scope.Key, strays, hasElements: !node.IsEmpty);
        }
        var values = !node.IsEmpty && node[0].Group == ValueGroup ? node.GroupAt(0) : default;
        return new(values, node.Slice(values.Count, node.Count - values.Count), listed);
    }

    /// <summary>A page's hidden template row, such as <c>rows[__i__]</c>, has blank fields beside those that it presets.</summary>
    private static void RefuseStrays(RequestReader reader, ListPlan plan, ModelKey key, List<KeyCursor> strays, bool hasElements)
    {
        static string RowOf(KeyCursor cursor) => cursor.Next.Text.ToString();
        var templates = strays.Where(cursor => cursor.Pair.IsBlank).Select(RowOf).ToHashSet();
        foreach (var cursor in strays)
        {
            reader.RefuseShape(plan, key, cursor.Pair, hasElements || templates.Contains(RowOf(cursor)));
        }

        reader.RecordOwnValues(key, new([.. strays]));
    }

    /// <summary>Whether a value without an index, sent for a list of objects, is a stray key and not an element.</summary>
    private static bool IsNoObject(RequestReader reader, Slot list, Pair pair)
    {
        if (list.Plan.ElementOrSelf is not { IsObject: true } element || pair is not { IsText: true, Origin: not Origin.Json })
        {
            return false;
        }

        if (element.TakesValue(pair))
        {
            return list.MayHoldEntity() && reader.HasOtherUse(pair);
        }

        var speaksOfObject = JsonText.StartsObject(pair.Value) || pair.Value is NullLiterals.Null or NullLiterals.Undefined;
        return !speaksOfObject && (pair.IsFormField || reader.Ignores(pair, slotHasValue: false));
    }

    private static bool AreAllValues(KeyNode node, Plan element)
    {
        foreach (ref var cursor in node.Cursors)
        {
            if (
                !cursor.IsUnindexed
                || !cursor.Pair.IsText
                || JsonText.StartsArray(cursor.Pair.Value)
                || !element.TakesValue(cursor.Pair)
            )
            {
                return false;
            }

            cursor.Group = ValueGroup;
        }

        return true;
    }

    /// <summary>Null if the key has the wrong shape.</summary>
    private static long? GroupOf(ref KeyCursor cursor, Plan element, ListedIndexes? listed, bool isUnprefixed)
    {
        if (cursor.IsUnindexed)
        {
            cursor.Offset = int.MaxValue;

            // Where values may stand among objects, each is an element of its own, which keeps their order.
            return element is { IsComposite: true, IsForeign: false } ? Appended
                : element.TakesValue(cursor.Pair) ? ValueGroup
                : null;
        }

        // An element's own binder may read keys beside its name: rows[0]_amount.
        var segment = cursor.Next;
        if (
            segment is { Kind: SegmentKind.Malformed, Text: ['[', .. var rest] }
            && element.IsForeign
            && rest.IndexOf(']') is > 0 and var close
        )
        {
            segment = new(SegmentKind.Bracketed, rest[..close], segment.End - rest.Length + close + 1);
        }

        long index = listed?.PositionOf(cursor, segment) ?? -1;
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

        if (segment.Kind == SegmentKind.Append && element.IsComposite && !isUnprefixed)
        {
            cursor.Offset = segment.End;
            return Appended;
        }

        return null;
    }
}
