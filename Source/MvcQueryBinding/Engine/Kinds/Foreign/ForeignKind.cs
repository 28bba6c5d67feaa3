using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>What another binder has claimed. MVC's binder providers decide that, so no type is of this kind by itself.</summary>
internal sealed class ForeignKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog) => null;

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is ForeignPlan plan ? new ForeignBinder<T>(slot, plan) : null;
}
