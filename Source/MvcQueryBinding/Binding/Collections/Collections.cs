using System.Collections;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

internal static class Collections
{
    /// <summary>Makes the collection. One that exists and is mutable is refilled, so that its comparer survives.</summary>
    public static Bound Finish(Session session, CollectionShape shape, IList items, in Place place, object? existing)
    {
        if (items.Count == 0 && place.IsPartlyAllowed)
        {
            return Bound.Absent;
        }

        try
        {
            if (place.IsShared || !shape.IsFilledByMvc || !shape.CanRefill(existing))
            {
                return Bound.To(shape.Build(items));
            }

            shape.Refill(existing!, items);
            return Bound.To(existing);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app's own collection may refuse an element, and a sorted one throws on what it cannot compare.
            return session.RefuseThrown(place.Key, exception);
        }
    }
}
