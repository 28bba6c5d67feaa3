using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers: the first that has a value for a key supplies it, while objects, indexed
/// lists and dictionaries draw on all. <see cref="BinderComposer"/> only adds it where several providers may have pairs.
/// </summary>
internal sealed class PrecedenceBinder<T>(Plan plan, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (!location.Node.HasSeveralSources || FindFirstSourceWithValue(location) is not { } winner)
        {
            return inner.Bind(operation, location);
        }

        // A key that an earlier provider overrides must not be reported as unknown.
        location.Node.Where(cursor => cursor.Pair.Source != winner).MarkUsed();
        return inner.Bind(operation, location with { Node = location.Node.Where(cursor => cursor.Pair.Source == winner) });
    }

    private PairSource? FindFirstSourceWithValue(in Location location)
    {
        if (plan.SuppliesWholeValue(location.Node, location.IsUnprefixed) is not { } suppliesValue)
        {
            return null;
        }

        foreach (ref var cursor in location.Node.Cursors)
        {
            if (suppliesValue(cursor) && cursor.Pair is { IsMarker: false, Kind: not PairKind.Placeholder })
            {
                return cursor.Pair.Source;
            }
        }

        return null;
    }
}
