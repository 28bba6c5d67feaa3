using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Of the names under which a slot was sent, keeps the one that ranks first: its own, and then the aliases in order.
/// <see cref="BinderComposer"/> puts it around the binder of a slot with a <see cref="KeyAliasAttribute"/>.
/// </summary>
internal sealed class AliasBinder<T>(SlotName name, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var bestRank = int.MaxValue;
        foreach (ref var cursor in location.Node.Cursors)
        {
            if (!cursor.Pair.IsMarker)
            {
                bestRank = Math.Min(bestRank, name.RankOf(cursor));
            }
        }

        // A key that another name overrides must not be reported as unknown.
        location.Node.Where(cursor => name.RankOf(cursor) > bestRank).MarkUsed();

        var winners = location.Node.Where(cursor => name.RankOf(cursor) <= bestRank);
        return inner.Bind(operation, location with { Node = winners });
    }
}
