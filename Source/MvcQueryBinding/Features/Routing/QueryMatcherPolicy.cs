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
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Routing;

/// <summary>Chooses among endpoints by their <see cref="MatchQueryAttribute"/> conditions. Routing calls it for each path that has any.</summary>
internal sealed class QueryMatcherPolicy(IServiceProvider app) : MatcherPolicy, IEndpointSelectorPolicy, IEndpointComparerPolicy
{
    private static readonly ConditionalWeakTable<Endpoint, QueryCondition[]> Conditions = [];

    private readonly ConditionalWeakTable<Endpoint, ConcurrentDictionary<string, KeySpelling[]>> _spellings = [];

    /// <summary>After the HTTP method, host and content type, so that a 404, 405 or 415 stays what it is.</summary>
    public override int Order => -50;

    public IComparer<Endpoint> Comparer { get; } = Comparer<Endpoint>.Create((one, other) => Rank(other).CompareTo(Rank(one)));

    private ActionScopes Scopes => field ??= app.GetRequiredService<ActionScopes>();

    /// <summary>Whether the query had a say in which endpoint a request got.</summary>
    public static bool HasChosen(HttpContext http) => http.Features.Get<QueryMatcherPolicy>() is not null;

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => endpoints.Any(HasConditions);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        httpContext.Features.Set(this);
        var validIndexes = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate).ToArray();
        var endpoints = Array.ConvertAll(validIndexes, index => candidates[index].Endpoint);
        var raw = httpContext.Request.QueryString.Value ?? "";
        var services = ServicesOf(Array.Find(endpoints, endpoint => ConditionsOf(endpoint).Length > 0));
        var query = services.Sources.ReadQuery(
            raw,
            QueryValueProvider.GetReplacedQuery(httpContext),
            countsWith: null,
            out var refusal
        );

        // The conditions cannot be tested on a query that is over a limit.
        if (refusal is not null && Array.Find(endpoints, HasConditions) is { } conditional)
        {
            Refuse(httpContext, conditional, refusal);
            return Task.CompletedTask;
        }

        // A condition is tested with the spellings of all candidates, so that "a" and "!a" never both fail.
        var keys = new QueryKeys(query, services.Settings);
        bool Holds(QueryCondition condition)
        {
            var spellings = endpoints.SelectMany(endpoint => SpellingsOf(endpoint, condition));
            return condition.Holds(keys, spellings, services.Settings.RepeatedValues);
        }

        var refused = new List<Endpoint>();
        var best = new List<CandidateState>();
        foreach (var index in validIndexes)
        {
            var candidate = candidates[index];
            if (!ConditionsOf(candidate.Endpoint).All(Holds))
            {
                refused.Add(candidate.Endpoint);
                candidates.SetValidity(index, false);
                continue;
            }

            // Candidates come best first. A fallback, such as a single-page app's index.html, would only hide the client's mistake.
            var hasBestScore = best.Count == 0 || best[0].Score == candidate.Score;
            var isFallback = candidate.Endpoint is RouteEndpoint { Order: int.MaxValue };
            if (hasBestScore && !isFallback)
            {
                best.Add(candidate);
            }
        }

        RefuseUnlessOneIsBest(httpContext, best, refused);
        return Task.CompletedTask;
    }

    private void RefuseUnlessOneIsBest(HttpContext http, List<CandidateState> best, List<Endpoint> refused)
    {
        if (best.Count == 0 && refused.Count > 0)
        {
            Refuse(http, refused[0], Messages.NoConditionsMet.With(string.Join(", ", DescribeDistinct(refused))));
            return;
        }

        if (best.Count <= 1)
        {
            return;
        }

        // Routing would throw for a tie. If the tied endpoints have different conditions, the client can mend it and gets a 400.
        var tied = DescribeDistinct(best.Select(candidate => candidate.Endpoint));
        if (tied.Length > 1)
        {
            Refuse(http, best[0].Endpoint, Messages.SeveralConditionsMet.With(string.Join(", ", tied)));
        }
    }

    private static bool HasConditions(Endpoint endpoint) => ConditionsOf(endpoint).Length > 0;

    private static QueryCondition[] ConditionsOf(Endpoint endpoint) => Conditions.GetValue(endpoint, QueryCondition.AllOf);

    private static (int Conditions, int Equalities) Rank(Endpoint endpoint)
    {
        var conditions = ConditionsOf(endpoint);
        return (conditions.Length, conditions.Count(condition => condition.IsEquality));
    }

    private static string[] DescribeDistinct(IEnumerable<Endpoint> endpoints) =>
        [.. endpoints.Select(DescribeConditions).Distinct()];

    private static string DescribeConditions(Endpoint endpoint)
    {
        var conditions = ConditionsOf(endpoint).Select(condition => condition.ToString()).Order(StringComparer.Ordinal);
        return $"({string.Join(" and ", conditions)})";
    }

    private BindingServices ServicesOf(Endpoint? endpoint) => Scopes.For(endpoint?.Metadata.GetMetadata<ActionDescriptor>());

    private KeySpelling[] SpellingsOf(Endpoint endpoint, QueryCondition condition) =>
        _spellings.GetOrCreateValue(endpoint).GetOrAdd(condition.Name, _ => FindSpellings(endpoint, condition));

    private KeySpelling[] FindSpellings(Endpoint endpoint, QueryCondition condition)
    {
        var parameters = EndpointParameters.Of(endpoint, ServicesOf(endpoint).Catalog).Select(parameter => parameter.Slot);
        return [.. KeySpelling.AllOf(condition.Path, parameters)];
    }

    // The answer keeps an action's metadata, so that its authorization and CORS policies apply to it.
    private void Refuse(HttpContext http, Endpoint endpoint, Message reason)
    {
        var action = endpoint.Metadata.GetMetadata<ActionDescriptor>();
        Task AnswerAsync(HttpContext context)
        {
            var error = new QueryError(
                "query",
                AttemptedValue: null,
                Scopes.App.Settings.Messages.Format(reason),
                QueryErrorCode.Malformed
            );
            return ValidationProblems.WriteAsync(context, action, [error]);
        }

        http.SetEndpoint(new Endpoint(AnswerAsync, endpoint.Metadata, "400 query conditions not met"));
    }
}
