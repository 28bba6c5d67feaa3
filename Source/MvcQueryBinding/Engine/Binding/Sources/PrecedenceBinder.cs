using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers: the first that has a value for a key supplies it, while objects, indexed
/// lists and dictionaries draw on all. <see cref="BinderComposer"/> only adds it where several providers may have pairs.
/// </summary>
internal sealed class PrecedenceBinder<T>(Plan plan, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Scope scope)
    {
        if (!scope.Node.HasSeveralSources || FindFirstSourceWithValue(scope) is not { } winner)
        {
            return inner.Bind(operation, scope);
        }

        // A key that an earlier provider overrides must not be reported as unknown.
        scope.Node.Where(cursor => cursor.Pair.Source != winner).MarkUsed();
        return inner.Bind(operation, scope with { Node = scope.Node.Where(cursor => cursor.Pair.Source == winner) });
    }

    private PairSource? FindFirstSourceWithValue(in Scope scope)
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
