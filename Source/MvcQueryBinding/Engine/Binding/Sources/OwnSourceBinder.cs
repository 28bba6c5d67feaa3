using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope) =>
        slot.Source == reader.Source ? inner.Bind(reader, scope) : SwitchAsync(reader, scope);

    private async ValueTask<Bound<T>> SwitchAsync(RequestReader reader, Scope scope)
    {
        var outer = (reader.Providers, reader.Source);
        (reader.Providers, var node) = PairFinder.InOwnSource(reader, slot, scope);
        reader.Source = slot.Source;
        var bound = await inner.Bind(reader, scope with { Node = node });
        (reader.Providers, reader.Source) = outer;
        return bound;
    }
}
