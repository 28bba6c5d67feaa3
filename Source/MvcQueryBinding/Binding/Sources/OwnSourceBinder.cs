using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override ValueTask<Bound<T>> ReadAsync(RequestReader reader, in Scope scope) =>
        scope.Key == reader.RootKey || slot.Source == reader.Sources.Source
            ? inner.BindAsync(reader, scope)
            : SwitchAsync(reader, scope);

    private async ValueTask<Bound<T>> SwitchAsync(RequestReader reader, Scope scope)
    {
        var outer = reader.Sources;
        (reader.Sources, var node) = PairFinder.InOwnSource(reader, slot, scope);
        var bound = await inner.BindAsync(reader, scope with { Node = node });
        reader.Sources = outer;
        return bound;
    }
}
