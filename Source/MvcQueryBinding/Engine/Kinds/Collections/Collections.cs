using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

/// <summary>The last step for the binders of lists and dictionaries, which turns what they gathered into the declared type.</summary>
internal static class Collections
{
    /// <summary>Makes the collection. One that exists is refilled where that is allowed, and else lends its type and comparer.</summary>
    public static Bound<T> Finish<T, TElement, TItems>(
        BindingOperation operation,
        in Location location,
        CollectionPlan plan,
        TItems items
    )
        where TItems : class, ICollection<TElement>, new()
    {
        if (location.IsPartlyAllowed && items.Count == 0)
        {
            return BindingStatus.Absent;
        }

        // The caller's collection must not lose its elements to a request that is rejected.
        if (location.Fields is { IsForUpdate: true } && operation.State.HasErrorUnder(location.Key))
        {
            return BindingStatus.Failed;
        }

        var shape = (CollectionShape<TElement, TItems>)plan.Shape;

        // The app's own read-only collection is left as it is, without an error, as in MVC.
        if (location.Existing?.Value is T existing && shape.IsClosed(existing))
        {
            return new(existing);
        }

        if (!shape.CanBuild && !shape.CanRefill(location.Existing?.Value))
        {
            return operation.RejectAll(location, QueryErrorCode.Malformed, plan.CreationProblem!);
        }

        try
        {
            return new((T)BuildOrRefill<T, TElement, TItems>(shape, location.Existing, items));
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection may reject an element, and a sorted one throws on what it cannot compare.
            return operation.RejectThrown(location.Key, exception);
        }
    }

    private static object BuildOrRefill<T, TElement, TItems>(
        CollectionShape<TElement, TItems> shape,
        ExistingValue? existing,
        TItems items
    )
        where TItems : class, ICollection<TElement>, new()
    {
        if (existing?.Value is not T || !shape.CanRefill(existing.Value))
        {
            return shape.Build(items);
        }

        var mayChange = existing.Access == Access.Fixed || (existing.Access == Access.Replaceable && shape.IsWritable);
        if (mayChange)
        {
            return CollectionShape<TElement, TItems>.Refill(existing.Value, items);
        }

        return shape.Replace(existing.Value, items);
    }
}
