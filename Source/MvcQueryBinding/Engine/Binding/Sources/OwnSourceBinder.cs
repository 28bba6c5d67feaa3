using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        if (slot.Source == reader.Source)
        {
            return inner.Bind(reader, scope);
        }

        var (providers, node) = PairFinder.InOwnSource(reader, slot, scope);
        return inner.Bind(reader.WithSource(slot.Source, providers), scope with { Node = node });
    }
}
