using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Routing;

/// <summary>Chooses among endpoints by their <see cref="MatchQueryAttribute"/> conditions.</summary>
internal sealed class QueryMatcherPolicy(IOptions<QueryBindingOptions> options)
    : MatcherPolicy,
        IEndpointSelectorPolicy,
        IEndpointComparerPolicy
{
    private static readonly ConditionalWeakTable<Endpoint, QueryCondition[]> Conditions = [];

    /// <summary>After the HTTP method, host and content type, so that a 404, 405 or 415 stays what it is.</summary>
    public override int Order => -50;

    public IComparer<Endpoint> Comparer { get; } = Comparer<Endpoint>.Create((one, other) => Rank(other).CompareTo(Rank(one)));

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => ConditionsOf(endpoint).Length > 0);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var query = new PairSource(Origin.Query, CultureInfo.InvariantCulture);
        QueryValueProvider.Read(httpContext.Request, QueryValueProvider.Replaced(httpContext), query);

        // Candidates come best first.
        var refused = new List<Endpoint>();
        var best = new List<CandidateState>();
        for (var i = 0; i < candidates.Count; i++)
        {
            if (!candidates.IsValidCandidate(i))
            {
                continue;
            }

            var candidate = candidates[i];
            if (!ConditionsOf(candidate.Endpoint).All(condition => condition.Holds(query, options.Value.RepeatedValues)))
            {
                refused.Add(candidate.Endpoint);
                candidates.SetValidity(i, false);
            }
            else if (
                (best.Count == 0 || best[0].Score == candidate.Score)
                && candidate.Endpoint is not RouteEndpoint { Order: int.MaxValue }
            )
            {
                // A fallback, such as a single-page app's index.html, would only hide the mistake.
                best.Add(candidate);
            }
        }

        if (best.Count == 0 && refused.Count > 0)
        {
            Refuse(httpContext, refused, "The query meets the conditions of no action here. It must meet one of these sets");
        }
        else if (best.Count > 1 && best.Select(candidate => Describe(candidate.Endpoint)).Distinct().Count() > 1)
        {
            // Routing would throw, though the client can mend this.
            Refuse(
                httpContext,
                best.ConvertAll(candidate => candidate.Endpoint),
                "The query meets the conditions of several actions equally. It must meet only one of these sets"
            );
        }

        return Task.CompletedTask;
    }

    private static QueryCondition[] ConditionsOf(Endpoint endpoint) => Conditions.GetValue(endpoint, QueryCondition.AllOf);

    private static (int, int) Rank(Endpoint endpoint) =>
        (ConditionsOf(endpoint).Length, ConditionsOf(endpoint).Count(condition => condition.IsEquality));

    private static string Describe(Endpoint endpoint) =>
        $"({string.Join(" and ", ConditionsOf(endpoint).Select(condition => condition.ToString()).Order(StringComparer.Ordinal))})";

    // The answer keeps an action's metadata, so that its authorization and CORS policies apply to it.
    private static void Refuse(HttpContext http, List<Endpoint> endpoints, string reason)
    {
        var state = new ModelStateDictionary();
        state.AddModelError("query", $"{reason}: {string.Join(", ", endpoints.Select(Describe).Distinct())}.");
        http.SetEndpoint(
            new Endpoint(
                context =>
                    context
                        .RequestServices.GetRequiredService<ProblemDetailsFactory>()
                        .ValidationProblem(context, state)
                        .ExecuteAsync(context),
                endpoints[0].Metadata,
                "400 query conditions not met"
            )
        );
    }
}
