using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Arrays, lists, sets and whatever else can be built from a sequence.</summary>
internal sealed class ListKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog) =>
        type is { ElementMetadata: { } element, ModelType: not { IsArray: true, IsSZArray: false } }
        && CollectionShape.Create(typeof(ListShape<>).MakeGenericType(element.ModelType), type.ModelType) is { } shape
            ? new ListPlan(type.ModelType, shape, hints, catalog.ElementFor(element, hints))
            : null;

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is ListPlan plan
            ? (TypeBinder<T>)
                Activator.CreateInstance(
                    typeof(ListBinder<,>).MakeGenericType(typeof(T), plan.Element.Type),
                    slot,
                    plan,
                    composer
                )!
            : null;
}
