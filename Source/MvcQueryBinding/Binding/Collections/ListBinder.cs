using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a collection from all its spellings at once.</summary>
internal static class ListBinder
{
    public static ValueTask<Bound> BindAsync(
        Session session,
        Slot slot,
        ListPlan plan,
        KeyNode node,
        in Place place,
        object? existing
    )
    {
        if (node.IsEmpty)
        {
            return default;
        }

        if (node.Count == 1 && Whole(session, slot, plan, node[0], place, existing) is { } whole)
        {
            return new(whole);
        }

        var isLonePlain = node.Count == 1 && node[0].IsLeaf;
        if (plan.Element.Plan is ScalarPlan scalar && AreAllPlainValues(node) && !place.IsUnprefixed)
        {
            // The usual list needs no sorting into elements.
            var list = new ListBuilder(session, plan, node.Count, isLonePlain);
            list.AddValues(scalar, node, place.Key);
            return new(list.Finish(node, place, existing));
        }

        return JsonArrays.TryOpen(session, slot, plan, ref node, place.Key, isLonePlain)
            ? FillAsync(session, slot, plan, node, place, existing, isLonePlain)
            : new(Bound.Failed);
    }

    private static bool AreAllPlainValues(KeyNode node)
    {
        foreach (ref var cursor in node.Cursors)
        {
            if (!cursor.IsUnindexed || !cursor.Pair.IsText || JsonText.StartsArray(cursor.Pair.Value))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>What a lone value means if it speaks of the whole list: <c>ids=</c>, <c>ids=null</c> or <c>ids=undefined</c>.</summary>
    private static Bound? Whole(Session session, Slot slot, ListPlan plan, in KeyCursor cursor, in Place place, object? existing)
    {
        var pair = cursor.Pair;
        if (pair.IsText && string.IsNullOrWhiteSpace(pair.Value) && EmptiesList(plan.Element.Plan, cursor))
        {
            Session.Take(pair, place.Key);
            session.State.SetModelValue(place.Key, pair.Value, pair.Value);
            return Collections.Finish(session, plan.Shape, plan.Shape.NewItems(0), place, existing);
        }

        var isWord =
            pair.IsText
            && pair.Value is ScalarBinder.Null or ScalarBinder.Undefined
            && !(plan.Element.Plan is ScalarPlan element && element.Parser.Parse(pair.Value, pair).IsOk);
        var isNothing = isWord || pair.Kind == PairKind.JsonNull || (plan.Element.Plan is FilePlan && FileBinder.IsNoFile(pair));
        if (cursor.IsLeaf && isNothing)
        {
            pair.IsUsed = true;
            return pair.Value == ScalarBinder.Null && !slot.IsMarkedNonNull && !place.IsPartlyAllowed
                ? Bound.To(null)
                : Bound.Absent;
        }

        return null;
    }

    /// <summary>MVC reads a lone <c>lines[0]=</c> as no objects, where a lone <c>ids[0]=</c> is one empty value.</summary>
    private static bool EmptiesList(Plan element, in KeyCursor cursor) =>
        cursor.IsUnindexed ? element is not FilePlan : element is ObjectPlan && cursor.IsIndexed;

    private static async ValueTask<Bound> FillAsync(
        Session session,
        Slot slot,
        ListPlan plan,
        KeyNode node,
        Place place,
        object? existing,
        bool isLonePlain
    )
    {
        var listed = ListedIndexes.In(node);
        var elements = ListLayout.Arrange(session, slot, plan, node, place, listed);
        if (elements.IsEmpty && place.IsUnprefixed)
        {
            return Bound.Absent;
        }

        var list = new ListBuilder(session, plan, elements.CountGroups(), isLonePlain);
        var known =
            listed is null && session.IsDirect(place) && session.Keys.AreAsPlanned(place.Key, slot.Name)
                ? slot.ElementKeys
                : null;
        for (var position = 0; position < elements.Count && !list.IsOverLimit;)
        {
            var group = elements.GroupAt(position);
            var index = group[0].Group;
            position += group.Count;
            if (index == ListLayout.Values)
            {
                await list.AddValuesAsync(group, place);
            }
            else if (known?.At(list.Position) is { } keys)
            {
                var element = new Place(keys.Own, null, place.Depth + 1, null) { MemberKeys = keys.Members };
                list.Add(
                    await ObjectBinder.BindAsync(session, plan.Element, (ObjectPlan)plan.Element.Plan, group, element, null),
                    keys.Own
                );
            }
            else
            {
                await AddAsync(session, plan, list, group, place, index >= 0 ? listed?.Labels[(int)index] : null);
            }
        }

        return list.Finish(elements, place, existing);
    }

    /// <summary>Binds one element at a place of its own. An index only gives the order: ModelState and Razor go by position.</summary>
    private static ValueTask AddAsync(
        Session session,
        ListPlan plan,
        ListBuilder list,
        KeyNode group,
        in Place owner,
        string? label
    )
    {
        var key = label is null ? session.Keys.Element(owner.Key, list.Position) : session.Keys.Element(owner.Key, label);
        var place = owner.Element(key, null, null);
        if (owner.Lookup is not null || owner.Fields is not null)
        {
            var segment = label ?? list.Position.ToString(CultureInfo.InvariantCulture);
            place = owner.Element(key, segment, label is not null || group[0].Group == list.Position ? $"[{segment}]" : null);
        }

        // ids[0]=1,2 is two elements.
        if (plan.Element.Plan is ScalarPlan scalar && label is null && IsDelimited(session, plan, group, place))
        {
            list.AddValues(scalar, group, key);
            return default;
        }

        var pending = SlotBinder.BindAsync(session, plan.Element, group, place);
        if (!pending.IsCompletedSuccessfully)
        {
            return AddWhenBoundAsync(list, pending, key);
        }

        list.Add(pending.Result, key);
        return default;
    }

    private static async ValueTask AddWhenBoundAsync(ListBuilder list, ValueTask<Bound> pending, string key) =>
        list.Add(await pending, key);

    private static bool IsDelimited(Session session, ListPlan plan, KeyNode element, in Place place) =>
        element.Count == 1
        && ScalarBinder.IsValue(element[0])
        && CommaSplitter.MaySplit(plan, element[0].Pair)
        && place.Depth <= session.Settings.MaxDepth
        && !session.Layers.OpaqueContains(place.Lookup);
}
