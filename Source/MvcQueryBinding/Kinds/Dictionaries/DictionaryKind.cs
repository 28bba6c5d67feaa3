using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

internal sealed class DictionaryKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (
            type.ElementMetadata is not { } entry
            || CollectionShape.OfDictionary(type.ModelType, entry.ModelType) is not { } shape
        )
        {
            return null;
        }

        var key = entry.Properties["Key"]!;
        var ownKey = catalog.ElementFor(key, hints);
        var name = Deferred.Of(() =>
            catalog.PlanFor(key.ModelType, hints) is { } plan
                ? new(new Declaration(key), plan, catalog.Settings) { IsElement = true }
                : ownKey.Value
        );
        return new DictionaryPlan(type.ModelType, shape, ownKey, name, catalog.ElementFor(entry.Properties["Value"]!, hints));
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer) =>
        slot.Plan is DictionaryPlan plan
            ? (TypeBinder<T>)
                Activator.CreateInstance(
                    typeof(DictionaryBinder<,,>).MakeGenericType(typeof(T), plan.Key.Type, plan.Value.Type),
                    slot,
                    plan,
                    composer
                )!
            : null;
}
