using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Manual;

namespace MvcQueryBinding.Routing;

/// <summary>Chooses among endpoints by their <see cref="MatchQueryAttribute"/> conditions.</summary>
internal sealed class QueryMatcherPolicy(IServiceProvider app) : MatcherPolicy, IEndpointSelectorPolicy, IEndpointComparerPolicy
{
    private static readonly ConditionalWeakTable<Endpoint, QueryCondition[]> Conditions = [];

    private readonly ConditionalWeakTable<Endpoint, ConcurrentDictionary<string, KeySpelling[]>> _spellings = [];

    /// <summary>After the HTTP method, host and content type, so that a 404, 405 or 415 stays what it is.</summary>
    public override int Order => -50;

    public IComparer<Endpoint> Comparer { get; } = Comparer<Endpoint>.Create((one, other) => Rank(other).CompareTo(Rank(one)));

    private BindingServices Services => field ??= app.GetRequiredService<BindingServices>();

    /// <summary>Whether the query had a say in which endpoint a request got.</summary>
    public static bool HasChosen(HttpContext http) => http.Features.Get<QueryMatcherPolicy>() is not null;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) =>
        endpoints.Any(endpoint => ConditionsOf(endpoint).Length > 0);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        httpContext.Features.Set(this);
        var valid = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate).ToArray();
        var endpoints = Array.ConvertAll(valid, i => candidates[i].Endpoint);
        var query = Services.Sources.ReadQuery(
            httpContext.Request.QueryString.Value ?? "",
            QueryValueProvider.Replaced(httpContext),
            null,
            out var refusal
        );
        if (refusal is not null && Array.Find(endpoints, endpoint => ConditionsOf(endpoint).Length > 0) is { } unjudged)
        {
            Refuse(httpContext, unjudged, refusal);
            return Task.CompletedTask;
        }

        // All candidates see the same keys, so that "a" and "!a" never both fail. Candidates come best first.
        var keys = new QueryKeys(query, Services.Settings);
        bool Holds(QueryCondition condition) =>
            condition.Holds(
                keys,
                endpoints.SelectMany(endpoint => SpellingsOf(endpoint, condition)),
                Services.Settings.RepeatedValues
            );
        var (refused, best) = (new List<Endpoint>(), new List<CandidateState>());
        foreach (var i in valid)
        {
            var candidate = candidates[i];
            if (!ConditionsOf(candidate.Endpoint).All(Holds))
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
            Refuse(httpContext, refused[0], Messages.NoConditionsMet.With(string.Join(", ", Describe(refused))));
        }
        else if (best.Count > 1 && Describe(best.Select(candidate => candidate.Endpoint)) is [_, _, ..] tied)
        {
            // Routing would throw, though the client can mend this.
            Refuse(httpContext, best[0].Endpoint, Messages.SeveralConditionsMet.With(string.Join(", ", tied)));
        }

        return Task.CompletedTask;
    }

    private static QueryCondition[] ConditionsOf(Endpoint endpoint) => Conditions.GetValue(endpoint, QueryCondition.AllOf);

    private static (int, int) Rank(Endpoint endpoint) =>
        (ConditionsOf(endpoint).Length, ConditionsOf(endpoint).Count(condition => condition.IsEquality));

    private static string[] Describe(IEnumerable<Endpoint> endpoints) =>
        [
            .. endpoints
                .Select(endpoint =>
                    $"({string.Join(" and ", ConditionsOf(endpoint).Select(condition => condition.ToString()).Order(StringComparer.Ordinal))})"
                )
                .Distinct(),
        ];

    private KeySpelling[] SpellingsOf(Endpoint endpoint, QueryCondition condition) =>
        _spellings
            .GetOrCreateValue(endpoint)
            .GetOrAdd(condition.Name, _ =>
                [
                    .. QueryKeys.SpellingsOf(
                        condition.Path,
                        EndpointParameters.Of(endpoint, Services.Catalog).Select(one => one.Slot)
                    ),
                ]
            );

    // The answer keeps an action's metadata, so that its authorization and CORS policies apply to it.
    private void Refuse(HttpContext http, Endpoint endpoint, Message reason)
    {
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        Task AnswerAsync(HttpContext context) =>
            ValidationProblems.WriteAsync(
                context,
                action,
                [new("query", null, Services.Settings.Messages.Format(reason), QueryErrorCode.Malformed)]
            );
        http.SetEndpoint(new Endpoint(AnswerAsync, endpoint.Metadata, "400 query conditions not met"));
    }
}
