using System.Collections;

namespace MvcQueryBinding.Plans;

/// <summary>Builds one collection type from a list of its elements.</summary>
internal abstract class CollectionShape
{
    /// <summary>The shape of <paramref name="type"/>, or null if it is no collection that can be built or filled.</summary>
    public static CollectionShape? Of(Type type, Type element)
    {
        var isDictionary =
            element.IsGenericType
            && element.GetGenericTypeDefinition() == typeof(KeyValuePair<,>)
            && (
                typeof(IDictionary<,>).MakeGenericType(element.GenericTypeArguments).IsAssignableFrom(type)
                || typeof(IReadOnlyDictionary<,>).MakeGenericType(element.GenericTypeArguments).IsAssignableFrom(type)
            );
        var shapeType = isDictionary
            ? typeof(DictionaryShape<,>).MakeGenericType(element.GenericTypeArguments)
            : typeof(ListShape<>).MakeGenericType(element);
        var shape = (CollectionShape)Activator.CreateInstance(shapeType, type)!;
        shape.IsFilledByMvc =
            typeof(ICollection<>).MakeGenericType(element).IsAssignableFrom(type)
            || type.IsAssignableFrom(typeof(List<>).MakeGenericType(element));
        return shape.CanBuild ? shape : null;
    }

    /// <summary>Whether stock MVC refills a collection that a member of this type holds.</summary>
    public bool IsFilledByMvc { get; private set; }

    public abstract bool CanBuild { get; }

    /// <summary>An empty <see cref="List{T}"/> to gather the elements in.</summary>
    public abstract IList NewItems(int capacity);

    public abstract object Build(IList items);

    public abstract bool CanRefill(object? existing);

    public abstract void Refill(object existing, IList items);

    /// <summary>Whether this is a <c>default</c> ImmutableArray, which is null in all but name and throws when it is read.</summary>
    public virtual bool IsUnset(object value) => false;

    public object Empty() => Build(NewItems(0));
}

internal abstract class DictionaryShape : CollectionShape
{
    public abstract object Entry(object key, object? value);

    public abstract IEnumerable<(object Key, object? Value)> Entries(object dictionary);

    /// <summary>Compares keys as <paramref name="existing"/> will, if it is to be refilled.</summary>
    public abstract IEqualityComparer<object> KeyComparer(object? existing);
}
