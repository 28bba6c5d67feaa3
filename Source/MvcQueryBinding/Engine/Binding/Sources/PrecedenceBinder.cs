using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers: the first that has a value for a key supplies it, while objects, indexed
/// lists and dictionaries draw on all.
/// </summary>
internal sealed class PrecedenceBinder<T>(Plan plan, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (!scope.Node.HasSeveralSources || FirstWithValues(scope) is not { } winner)
        {
            return inner.Bind(reader, scope);
        }

        // Overridden is not unknown.
        scope.Node.Where(cursor => cursor.Pair.Source != winner).MarkUsed();
        return inner.Bind(reader, scope with { Node = scope.Node.Where(cursor => cursor.Pair.Source == winner) });
    }

    private PairSource? FirstWithValues(in Scope scope)
    {
        if (plan.SuppliesWholeValue(scope.Node, scope.IsUnprefixed) is not { } suppliesValue)
        {
            return null;
        }

        foreach (ref var cursor in scope.Node.Cursors)
        {
            if (suppliesValue(cursor) && cursor.Pair is { IsMarker: false, Kind: not PairKind.Placeholder })
            {
                return cursor.Pair.Source;
            }
        }

        return null;
    }
}
