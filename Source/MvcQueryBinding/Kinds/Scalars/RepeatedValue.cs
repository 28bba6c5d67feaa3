using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Several pairs for a slot that takes one value.</summary>
internal static class RepeatedValue
{
    /// <summary>Takes the pairs that are values, and reports the first that is not.</summary>
    public static List<Pair> Gather(RequestReader reader, Plan plan, in Scope scope, out BindingStatus status)
    {
        var pairs = new List<Pair>();
        status = BindingStatus.Absent;
        foreach (var cursor in scope.Node.Cursors)
        {
            if (cursor.IsLeaf && plan.TakesValue(cursor.Pair))
            {
                RequestReader.Take(cursor.Pair, scope.Key);
                pairs.Add(cursor.Pair);
            }
            else if (status == BindingStatus.Failed)
            {
                cursor.Pair.IsUsed = true;
            }
            else
            {
                status = reader.RefuseShape(plan, scope.Key, cursor.Pair);
            }
        }

        return pairs;
    }

    /// <summary>The pair that counts, or null if the options refuse several.</summary>
    public static Pair? Choose(List<Pair> pairs, RepeatedValues rule) =>
        pairs.Count == 1 || rule == RepeatedValues.First ? pairs[0]
        : rule == RepeatedValues.Last ? pairs[^1]
        : null;
}
