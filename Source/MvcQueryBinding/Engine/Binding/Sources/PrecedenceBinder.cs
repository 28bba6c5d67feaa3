using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers. With <c>page=1</c> in the form and <c>page=2</c> in the query, the form supplies the
/// value. An object, an indexed list or a dictionary takes its parts from all providers. <see cref="BinderComposer"/> only adds
/// this binder where several providers may have pairs.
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
