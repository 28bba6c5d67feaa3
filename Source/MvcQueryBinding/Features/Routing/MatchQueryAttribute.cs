using MvcQueryBinding.Routing;

namespace MvcQueryBinding;

/// <summary>
/// Routes to an action only if the query meets all of these conditions and those of its controller. If several actions match,
/// the one with more conditions is chosen, and then the one with more of the form <c>a=v</c>.
/// </summary>
/// <param name="conditions">
/// <c>a</c> (present in any spelling), <c>!a</c> (absent), <c>a=v</c>, or <c>a!=v</c>, which also holds when
/// <c>a</c> is absent. Names and values match in any letter case.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method, AllowMultiple = true)]
public sealed class MatchQueryAttribute(params string[] conditions) : Attribute
{
    /// <summary>The conditions as they were given.</summary>
    public IReadOnlyList<string> Conditions { get; } = conditions;

    /// <summary>Not parsed in the constructor, where an error could not name the action.</summary>
    internal QueryCondition[] Parsed => field ??= Parse();

    private QueryCondition[] Parse()
    {
        if (Conditions.Count == 0)
        {
            throw new FormatException("It has no conditions.");
        }

        return [.. Conditions.Select(QueryCondition.Parse)];
    }
}
