using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A browser sends nothing for an unticked checkbox or an emptied multi-select. A form can therefore add <c>!x=v</c>
/// or <c>_x</c>, which count only when <c>x</c> is absent in every spelling. <see cref="BinderComposer"/> puts this
/// binder around each slot's own. It applies the slot's markers, and passes on those for something inside the slot.
/// </summary>
internal sealed class FieldMarkerBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    private bool TakesValues => slot.Plan.ElementOrSelf is { IsComposite: false } or { IsForeign: true };

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (location.IsPartlyAllowed || !location.Node.Any(IsOwnMarker))
        {
            return inner.Bind(operation, location);
        }

        var markers = location.Node.Where(IsOwnMarker);
        var others = location.Node.Where(cursor => !IsOwnMarker(cursor));
        markers.MarkUsed();

        var wasSent = others.Any(cursor => cursor.Pair.Kind != PairKind.ResetMarker);
        if (wasSent || (location.IsTopLevel && slot.Plan.IsObject))
        {
            return inner.Bind(operation, location with { Node = others });
        }

        var defaults = DefaultValuesOf(markers);
        if (!defaults.IsEmpty)
        {
            return inner.Bind(operation, location with { Node = defaults });
        }

        return Reset(operation, location, markers[0].Pair.Source);
    }

    /// <summary>Turns each <c>!x=v</c> into <c>x=v</c>.</summary>
    private static KeyNode DefaultValuesOf(KeyNode markers)
    {
        var defaults = markers.Where(cursor => cursor.Pair.Kind == PairKind.DefaultMarker);
        foreach (ref var cursor in defaults.Cursors)
        {
            var marker = cursor.Pair;
            var value = new Pair(marker.Source, marker.SentKey, marker.Value) { IsInvariant = marker.IsInvariant };
            cursor = new KeyCursor(value, cursor.Offset);
        }

        return defaults;
    }

    /// <summary>Applies <c>_x</c>: a collection becomes empty, a bool false, and anything else its type's default.</summary>
    private Bound<T> Reset(BindingOperation operation, in Location location, PairSource source)
    {
        if (slot.Plan.IsCollection)
        {
            var blank = new KeyCursor(new Pair(source, key: "", value: ""));
            return inner.Bind(operation, location with { Node = new([blank]) });
        }

        if (Guards.ForbidClearing(slot, location))
        {
            return BindingStatus.Absent;
        }

        if (slot.Plan.Type == typeof(bool))
        {
            return new Bound<T>((T)(object)false);
        }

        return BindingStatus.Set;
    }

    private bool IsOwnMarker(KeyCursor cursor) => cursor.Pair.IsMarker && (TakesValues || cursor.IsUnindexed);
}
