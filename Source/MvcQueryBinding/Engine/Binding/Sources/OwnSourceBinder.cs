using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a member whose source differs from its owner's, such as a <c>[FromRoute]</c> id in a <c>[FromQuery]</c> model.</summary>
internal sealed class OwnSourceBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Scope scope)
    {
        if (slot.Source == operation.Source)
        {
            return inner.Bind(operation, scope);
        }

        var (providers, node) = PairFinder.InOwnSource(operation, slot, scope);
        return inner.Bind(operation.WithSource(slot.Source, providers), scope with { Node = node });
    }
}
