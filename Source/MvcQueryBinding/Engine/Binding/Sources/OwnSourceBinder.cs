using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (slot.Source == operation.Source)
        {
            return inner.Bind(operation, location);
        }

        var (providers, node) = PairFinder.InOwnSource(operation, slot, location);
        return inner.Bind(operation.WithSource(slot.Source, providers), location with { Node = node });
    }
}
