using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Helps the binders of scalars and files when a slot that takes one value has several pairs.</summary>
internal static class RepeatedValue
{
    /// <summary>Returns the pairs that are values. The first other pair that cannot be ignored is reported, and fails the status.</summary>
    public static List<Pair> Gather(BindingOperation operation, Plan plan, in Location location, out BindingStatus status)
    {
        var pairs = new List<Pair>();
        status = BindingStatus.Absent;
        var hasValue = location.Node.Any(cursor => cursor.IsLeaf && plan.TakesValue(cursor.Pair));
        foreach (var cursor in location.Node.Cursors)
        {
            // Stock MVC reads a form's x[] as x, unless there is an x.
            var isOwnKey = cursor.IsLeaf || (!hasValue && cursor is { IsUnindexed: true, Pair.Origin: Origin.Form });
            if (isOwnKey && plan.TakesValue(cursor.Pair))
            {
                BindingOperation.MarkBound(cursor.Pair, location.Key);
                pairs.Add(cursor.Pair);
            }
            else if (status == BindingStatus.Failed)
            {
                cursor.Pair.IsUsed = true;
            }
            else
            {
                status = operation.RejectShape(plan, location.Key, cursor.Pair, hasValue);
            }
        }

        return pairs;
    }

    /// <summary>The pair that counts, or null if the options reject several.</summary>
    public static Pair? Choose(List<Pair> pairs, RepeatedValues rule)
    {
        if (pairs.Count == 1 || rule == RepeatedValues.First)
        {
            return pairs[0];
        }

        return rule == RepeatedValues.Last ? pairs[^1] : null;
    }
}
