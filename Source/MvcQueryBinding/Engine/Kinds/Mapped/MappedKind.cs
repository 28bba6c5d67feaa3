using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A type for which the app has said with <see cref="QueryBindingOptions.MapType"/> what to create.</summary>
internal sealed class MappedKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (!catalog.Settings.MappedTypes.TryGetValue(type.ModelType, out var createdType))
        {
            return null;
        }

        var created = catalog.Metadata.GetMetadataForType(createdType);
        if (catalog.PlanFor(createdType, hints) is { IsCollection: true } collection)
        {
            return collection;
        }

        var declared = new ObjectPlan(type.ModelType, Deferred.Of(() => new LayoutBuilder(catalog, type).Build()));
        return new MappedPlan(
            createdType,
            Deferred.Of(() => new LayoutBuilder(catalog, created, declared.Layout).Build()),
            declared
        );
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is MappedPlan plan ? new MappedBinder<T>(slot, plan, composer) : null;
}
