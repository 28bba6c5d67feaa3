using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Arrays, lists, sets and whatever else can be built from a sequence.</summary>
internal sealed class ListKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        var isMultidimensional = type.ModelType is { IsArray: true, IsSZArray: false };
        if (type.ElementMetadata is not { } element || isMultidimensional)
        {
            return null;
        }

        var shape = CollectionShape.Create(typeof(ListShape<>).MakeGenericType(element.ModelType), type.ModelType);
        return shape is null ? null : new ListPlan(type.ModelType, shape, hints, catalog.ElementFor(element, hints));
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer)
    {
        if (slot.Plan is not ListPlan plan)
        {
            return null;
        }

        var binderType = typeof(ListBinder<,>).MakeGenericType(typeof(T), plan.Element.Type);
        return (TypeBinder<T>)Activator.CreateInstance(binderType, slot, plan, composer)!;
    }
}
