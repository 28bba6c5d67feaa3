using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Of the names under which a slot was sent, keeps the one that ranks first.</summary>
internal sealed class AliasBinder<T>(SlotName name, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var best = int.MaxValue;
        foreach (ref var cursor in scope.Node.Cursors)
        {
            best = cursor.Pair.IsMarker ? best : Math.Min(best, name.RankOf(cursor));
        }

        // Overridden is not unknown.
        bool Loses(KeyCursor cursor) => name.RankOf(cursor) > best;
        scope.Node.Where(Loses).MarkUsed();
        return inner.Bind(reader, scope with { Node = scope.Node.Where(cursor => !Loses(cursor)) });
    }
}
