using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A browser sends nothing for an unticked checkbox or an emptied multi-select. A form can therefore add <c>!x=v</c>
/// or <c>_x</c>, which count only when <c>x</c> is absent in every spelling.
/// </summary>
internal static class FieldMarkers
{
    /// <summary>Drops the markers for this slot or turns them into values. Those for something inside it stay.</summary>
    public static bool Resets(ref KeyNode node, Plan plan, in Place place)
    {
        var takesValues =
            plan is not (ObjectPlan or DictionaryPlan or ListPlan { Element.Plan: ObjectPlan or DictionaryPlan or ListPlan });
        bool IsOwn(KeyCursor cursor) => cursor.Pair.IsMarker && (takesValues || cursor.IsUnindexed);

        if (!node.Any(IsOwn))
        {
            return false;
        }

        var markers = node.Where(IsOwn);
        var rest = node.Where(cursor => !IsOwn(cursor));
        markers.MarkUsed();
        if (rest.Any(cursor => cursor.Pair.Kind != PairKind.ResetMarker) || (place.IsRoot && plan is ObjectPlan))
        {
            node = rest;
            return false;
        }

        node = markers.Where(cursor => cursor.Pair.Kind == PairKind.DefaultMarker);
        foreach (ref var cursor in node.Cursors)
        {
            var marker = cursor.Pair;
            cursor = new KeyCursor(
                new Pair(marker.Source, marker.SentKey, marker.Value) { IsInvariant = marker.IsInvariant },
                cursor.Offset
            );
        }

        return node.IsEmpty;
    }

    public static Bound Reset(Session session, Slot slot, in Place place, object? existing) =>
        slot.Plan switch
        {
            CollectionPlan { Shape: var shape } => Collections.Finish(session, shape, shape.NewItems(0), place, existing),
            var plan => Bound.To(plan.Type == typeof(bool) ? false : slot.Zero),
        };
}
