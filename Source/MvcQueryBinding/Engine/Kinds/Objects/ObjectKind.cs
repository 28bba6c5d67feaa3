using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Takes any type that no other kind has taken, except for a collection that cannot be built: that is left to MVC.</summary>
internal sealed class ObjectKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (type.IsCollectionType || type.ModelType.IsArray)
        {
            return null;
        }

        if (hints.TupleNames is { } names && TupleNames.IsTuple(type.ModelType))
        {
            return new ObjectPlan(
                type.ModelType,
                Deferred.Of(() => new LayoutBuilder(catalog, type) { TupleNames = new(type.ModelType, names) }.Build())
            );
        }

        // Hints mean nothing to any other object, so all its slots share the plan that has none.
        if (hints != PlanHints.None)
        {
            return catalog.PlanFor(type.ModelType, null);
        }

        return new ObjectPlan(type.ModelType, Deferred.Of(() => new LayoutBuilder(catalog, type).Build()));
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer)
    {
        if (slot.Plan is not ObjectPlan plan)
        {
            return null;
        }

        return plan.Wrapper is null ? new ObjectBinder<T>(slot, plan, composer) : new WrapperBinder<T>(slot, plan, composer);
    }
}
