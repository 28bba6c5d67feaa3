using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Any other type, but for a collection that cannot be built: that is left to MVC.</summary>
internal sealed class ObjectKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog) =>
        type.IsCollectionType || type.ModelType.IsArray ? null
        : hints != PlanHints.None ? catalog.PlanFor(type.ModelType, null)
        : new ObjectPlan(type.ModelType, Deferred.Of(() => new LayoutBuilder(catalog, type).Build()));

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is not ObjectPlan plan ? null
        : plan.Wrapped is null ? new ObjectBinder<T>(slot, plan, composer)
        : new WrapperBinder<T>(slot, plan, composer);
}
