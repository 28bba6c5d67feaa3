using System.Collections;

namespace MvcQueryBinding.Plans;

/// <summary>Builds and enumerates one collection type. Binders, validation and the writer get it from <see cref="Plan.Shape"/>.</summary>
internal abstract class CollectionShape
{
    /// <summary>Whether the declared type lets anyone change it.</summary>
    public abstract bool IsWritable { get; }

    /// <summary>Whether stock MVC refills a collection that a member of this type holds.</summary>
    public abstract bool IsFilledByMvc { get; }

    /// <summary>False for one that can only be refilled where the app has made it.</summary>
    public abstract bool CanBuild { get; }

    /// <summary>Makes a <paramref name="shape"/> for <paramref name="type"/>. Null if that can be neither built nor filled.</summary>
    public static CollectionShape? Create(Type shape, Type type)
    {
        var created = (CollectionShape)Activator.CreateInstance(shape, type)!;
        if (created.CanBuild)
        {
            return created;
        }

        var canBeFilled = created.IsWritable && !type.IsArray;
        return canBeFilled ? created : null;
    }

    /// <summary>Whether the elements of <paramref name="existing"/> can be replaced in place.</summary>
    public abstract bool CanRefill(object? existing);

    /// <summary>Whether it is the app's own read-only collection, and no new one could be given elements either.</summary>
    public abstract bool IsClosed(object existing);

    /// <summary>Makes the declared type from any collection of its elements. The app's own type may throw.</summary>
    public abstract object From(IEnumerable elements);

    /// <summary>Puts elements before those of a collection that can be refilled.</summary>
    public abstract void Prepend(object collection, IEnumerable elements);

    /// <summary>The elements, each with its key in a dictionary and its position in a list.</summary>
    public abstract IEnumerable<(object Key, object? Value)> Entries(object collection);

    /// <summary>Whether this is a <c>default</c> ImmutableArray, which is null in all but name and throws when it is read.</summary>
    public virtual bool IsUnset(object value) => false;

    public object Empty() => From(Array.Empty<object>());
}
