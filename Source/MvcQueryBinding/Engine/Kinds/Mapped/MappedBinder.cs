using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds the mapped type, unless the slot holds an object of another type: that is filled through the declared one.</summary>
internal sealed class MappedBinder<T>(Slot slot, MappedPlan plan, BinderComposer composer) : TypeBinder<T>
{
    private readonly ObjectBinder<T> _created = new(slot, plan, composer);
    private readonly ObjectBinder<T> _declared = new(slot, plan.Declared, composer);

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var holdsOtherType = location.Existing is { } existing && plan.For(existing.Value) != plan;
        return holdsOtherType ? _declared.Bind(operation, location) : _created.Bind(operation, location);
    }
}
