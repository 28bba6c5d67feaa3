using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Kinds;

internal static class Collections
{
    /// <summary>Makes the collection. One that exists is refilled where that is allowed, and else lends its type and comparer.</summary>
    public static Bound<T> Finish<T, TElement, TItems>(RequestReader reader, in Scope scope, CollectionPlan plan, TItems items)
        where TItems : class, ICollection<TElement>, new()
    {
        if (scope.IsPartlyAllowed && items.Count == 0)
        {
            return BindingStatus.Absent;
        }

        var shape = (CollectionShape<TElement, TItems>)plan.Shape;
        // MVC accepts the request, and leaves such a collection as the app made it.
        if (scope.Existing?.Value is T held && shape.IsClosed(held))
        {
            return new(held);
        }

        if (!shape.CanBuild && !shape.CanRefill(scope.Existing?.Value))
        {
            return reader.RefuseAll(scope, QueryErrorCode.Malformed, plan.CreationProblem!);
        }

        try
        {
            var made =
                scope.Existing is not ({ } existing, _, var access) || existing is not T || !shape.CanRefill(existing)
                    ? shape.Build(items)
                : access == Access.Fixed || (access == Access.Replaceable && shape.IsWritable)
                    ? CollectionShape<TElement, TItems>.Refill(existing, items)
                : shape.Replace(existing, items);
            return new((T)made);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection may refuse an element, and a sorted one throws on what it cannot compare.
            return reader.RefuseThrown(scope.Key, exception);
        }
    }
}
