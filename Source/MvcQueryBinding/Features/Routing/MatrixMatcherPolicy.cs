using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;

namespace MvcQueryBinding.Routing;

/// <summary>
/// Matches the actions that use matrix variables once more, against the path without them. Routing has by then failed
/// <c>{owner:int}</c> on <c>42;q=11</c>, but it keeps such a candidate, and a policy may revive it.
/// </summary>
internal sealed class MatrixMatcherPolicy(ParameterPolicyFactory policies) : MatcherPolicy, IEndpointSelectorPolicy
{
    private readonly ConditionalWeakTable<RouteEndpoint, PathMatcher> _matchers = [];

    /// <summary>First of all, so that it never revives what another policy has rejected.</summary>
    public override int Order => int.MinValue;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(UsesMatrix);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        if (httpContext.Request.Path.Value?.Contains(';') != true)
        {
            return Task.CompletedTask;
        }

        var segments = Array.ConvertAll(MatrixPath.Segments(httpContext.Request), segment => segment.Value);
        var path = new PathString($"/{string.Join('/', segments)}");

        // The server has resolved every "..", but it took "..;" for a name. Such a path must not match once the ";" is gone.
        var hasDotSegment = Array.Exists(segments, segment => segment is "." or "..");
        for (var i = 0; i < candidates.Count; i++)
        {
            if (candidates[i].Endpoint is RouteEndpoint endpoint && UsesMatrix(endpoint))
            {
                var values = hasDotSegment
                    ? null
                    : _matchers.GetValue(endpoint, key => new(key.RoutePattern, policies)).Match(httpContext, path);
                candidates.ReplaceEndpoint(i, endpoint, values);
                candidates.SetValidity(i, values is not null);
            }
        }

        return Task.CompletedTask;
    }

    private static bool UsesMatrix(Endpoint endpoint) => endpoint.Metadata.GetMetadata<FromMatrixAttribute>() is not null;
}
