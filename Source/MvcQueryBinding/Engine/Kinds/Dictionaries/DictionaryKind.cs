using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

internal sealed class DictionaryKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (type.ElementMetadata is not { } entry || ShapeOf(type.ModelType, entry.ModelType) is not { } shape)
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
                    typeof(DictionaryBinder<,,>).MakeGenericType(typeof(T), plan.Key.Type, plan.Element.Type),
                    slot,
                    plan,
                    composer
                )!
            : null;

    private static CollectionShape? ShapeOf(Type type, Type entry)
    {
        if (!entry.IsGenericType || entry.GetGenericTypeDefinition() != typeof(KeyValuePair<,>))
        {
            return null;
        }

        var arguments = entry.GenericTypeArguments;
        var isDictionary =
            typeof(IDictionary<,>).MakeGenericType(arguments).IsAssignableFrom(type)
            || typeof(IReadOnlyDictionary<,>).MakeGenericType(arguments).IsAssignableFrom(type);
        return isDictionary ? CollectionShape.Create(typeof(DictionaryShape<,>).MakeGenericType(arguments), type) : null;
    }
}
