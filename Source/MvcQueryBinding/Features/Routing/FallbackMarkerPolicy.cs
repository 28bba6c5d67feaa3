using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;

namespace MvcQueryBinding.Routing;

/// <summary>
/// Lets <see cref="QueryMatcherPolicy"/> recognise a fallback to a page or a controller. Routing swaps such a candidate for its
/// action's endpoint and keeps only its route values, so the mark goes among those until that policy takes it out.
/// </summary>
internal sealed class FallbackMarkerPolicy : MatcherPolicy, IEndpointSelectorPolicy
{
    private const string Mark = "MvcQueryBinding.IsFallback";

    public override int Order => int.MinValue;

    /// <summary>Returns the indexes of the fallbacks, and takes their marks out.</summary>
    public static int[] TakeMarks(CandidateSet candidates)
    {
        // The candidates of one fallback share their route values, so all are looked at first.
        var fallbacks = Enumerable
            .Range(0, candidates.Count)
            .Where(i => IsFallback(candidates[i].Endpoint) || candidates[i].Values?.ContainsKey(Mark) == true)
            .ToArray();
        foreach (var index in fallbacks)
        {
            candidates[index].Values?.Remove(Mark);
        }

        return fallbacks;
    }

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(IsDynamicFallback)
        && QueryMatcherPolicy.MayHaveConditions(endpoints.Where(endpoint => !IsFallback(endpoint)));

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        for (var i = 0; i < candidates.Count; i++)
        {
            if (candidates.IsValidCandidate(i) && IsDynamicFallback(candidates[i].Endpoint))
            {
                candidates.ReplaceEndpoint(
                    i,
                    candidates[i].Endpoint,
                    new RouteValueDictionary(candidates[i].Values) { [Mark] = true }
                );
            }
        }

        return Task.CompletedTask;
    }

    private static bool IsFallback(Endpoint? endpoint) => endpoint is RouteEndpoint { Order: int.MaxValue };

    private static bool IsDynamicFallback(Endpoint endpoint) => IsFallback(endpoint) && ContainsDynamicEndpoints([endpoint]);
}
