using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Types that implement <see cref="IDictionary{TKey, TValue}"/> or <see cref="IReadOnlyDictionary{TKey, TValue}"/>.</summary>
internal sealed class DictionaryKind : ITypeKind
{
    public Plan? CreatePlan(ModelMetadata type, PlanHints hints, PlanCatalog catalog)
    {
        if (type.ElementMetadata is not { } entry || ShapeOf(type.ModelType, entry.ModelType) is not { } shape)
        {
            return null;
        }

        var key = entry.Properties["Key"]!;
        var keyInRow = catalog.ElementFor(key, hints);
        var keyInName = Deferred.Of(() => CreateKeyInName(key, hints, catalog) ?? keyInRow.Value);
        var value = catalog.ElementFor(entry.Properties["Value"]!, hints);
        return new DictionaryPlan(type.ModelType, shape, keyInRow, keyInName, value);
    }

    public TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer)
    {
        if (slot.Plan is not DictionaryPlan plan)
        {
            return null;
        }

        var binderType = typeof(DictionaryBinder<,,>).MakeGenericType(typeof(T), plan.Key.Type, plan.Element.Type);
        return (TypeBinder<T>)Activator.CreateInstance(binderType, slot, plan, composer)!;
    }

    /// <summary>The key in <c>meta[k]=v</c> is no value that another binder could claim, so its slot has the type's own plan.</summary>
    private static Slot? CreateKeyInName(ModelMetadata key, PlanHints hints, PlanCatalog catalog)
    {
        var plan = catalog.PlanFor(key.ModelType, hints);
        return plan is null ? null : new Slot(new Declaration(key), plan, catalog.Settings) { IsElement = true };
    }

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
