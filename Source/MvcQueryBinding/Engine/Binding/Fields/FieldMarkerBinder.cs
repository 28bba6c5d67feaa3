using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A browser sends nothing for an unticked checkbox or an emptied multi-select. A form can therefore add <c>!x=v</c>
/// or <c>_x</c>, which count only when <c>x</c> is absent in every spelling. Markers for something inside the slot stay.
/// </summary>
internal sealed class FieldMarkerBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    private bool TakesValues => slot.Plan.ElementOrSelf is { IsComposite: false } or { IsForeign: true };

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (scope.IsPartlyAllowed || !scope.Node.Any(IsOwn))
        {
            return inner.Bind(reader, scope);
        }

        var (markers, rest) = (scope.Node.Where(IsOwn), scope.Node.Where(cursor => !IsOwn(cursor)));
        markers.MarkUsed();
        if (rest.Any(cursor => cursor.Pair.Kind != PairKind.ResetMarker) || (scope.IsTopLevel && slot.Plan.IsObject))
        {
            return inner.Bind(reader, scope with { Node = rest });
        }

        var defaults = markers.Where(cursor => cursor.Pair.Kind == PairKind.DefaultMarker);
        foreach (ref var cursor in defaults.Cursors)
        {
            var marker = cursor.Pair;
            cursor = new(
                new Pair(marker.Source, marker.SentKey, marker.Value) { IsInvariant = marker.IsInvariant },
                cursor.Offset
            );
        }

        return !defaults.IsEmpty ? inner.Bind(reader, scope with { Node = defaults })
            : slot.Plan.IsCollection
                ? inner.Bind(reader, scope with { Node = new([new(new Pair(markers[0].Pair.Source, "", ""))]) })
            : Guards.ForbidClearing(slot, scope) ? default
            : slot.Plan.Type == typeof(bool) ? new Bound<T>((T)(object)false)
            : BindingStatus.Set;
    }

    private bool IsOwn(KeyCursor cursor) => cursor.Pair.IsMarker && (TakesValues || cursor.IsUnindexed);
}
