using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Matching;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.ValueProviders;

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
    public static bool HasChosen(HttpContext http) => http.Features.Get<RoutedQuery>() is not null;

    /// <summary>A dynamic route only turns into actions while a request is routed, and any of those may have conditions.</summary>
    public static bool MayHaveConditions(IEnumerable<Endpoint> endpoints) =>
        endpoints.Any(endpoint => HasConditions(endpoint) || ContainsDynamicEndpoints([endpoint]));

    public bool AppliesToEndpoints(IReadOnlyList<Endpoint> endpoints) => MayHaveConditions(endpoints);

    public Task ApplyAsync(HttpContext httpContext, CandidateSet candidates)
    {
        var fallbacks = FallbackMarkerPolicy.TakeMarks(candidates);
        var validIndexes = Enumerable.Range(0, candidates.Count).Where(candidates.IsValidCandidate).ToArray();
        var endpoints = Array.ConvertAll(validIndexes, index => candidates[index].Endpoint);
        if (!endpoints.Any(HasConditions))
        {
            return Task.CompletedTask;
        }

        httpContext.Features.Set(new RoutedQuery([.. endpoints.SelectMany(ConditionsOf).Select(condition => condition.Name)]));
        var raw = httpContext.Request.QueryString.Value ?? "";
        var services = ServicesOf(Array.Find(endpoints, endpoint => ConditionsOf(endpoint).Length > 0));
        var query = services.Sources.ReadQuery(
            raw,
            QueryValueProvider.GetReplacedQuery(httpContext),
            countsWith: null,
            out var refusal
        );

        // The conditions cannot be tested on a query that is over a limit.
        if (refusal is not null)
        {
            Reject(httpContext, endpoints.First(HasConditions), refusal);
            return Task.CompletedTask;
        }

        var holds = CreateTest(query, endpoints, services.Settings);
        var refused = new List<Endpoint>();
        var best = new List<CandidateState>();
        var hasRefusedAction = false;
        foreach (var index in validIndexes)
        {
            var candidate = candidates[index];
            if (!ConditionsOf(candidate.Endpoint).All(holds))
            {
                refused.Add(candidate.Endpoint);
                hasRefusedAction |= !fallbacks.Contains(index);
                candidates.SetValidity(index, false);
                continue;
            }

            // Candidates come best first. A fallback, such as a single-page app's index.html, would only hide the client's mistake.
            var hasBestScore = best.Count == 0 || best[0].Score == candidate.Score;
            if (hasBestScore && !(hasRefusedAction && fallbacks.Contains(index)))
            {
                best.Add(candidate);
            }
        }

        RejectUnlessOneIsBest(httpContext, best, refused);
        return Task.CompletedTask;
    }

    /// <summary>Whether a query that is sent to the path of <paramref name="endpoints"/> meets the conditions.</summary>
    public bool Meets(QueryString query, Endpoint[] endpoints, QueryCondition[] conditions)
    {
        if (conditions.Length == 0)
        {
            return true;
        }

        var services = ServicesOf(Array.Find(endpoints, HasConditions));
        var pairs = services.Sources.ReadQuery(query.Value ?? "", replaced: null, countsWith: null, out _);
        return conditions.All(CreateTest(pairs, endpoints, services.Settings));
    }

    /// <summary>A condition is tested with the spellings of all candidates, so that "a" and "!a" never both fail.</summary>
    private Func<QueryCondition, bool> CreateTest(PairSource query, Endpoint[] endpoints, Settings settings)
    {
        var keys = new QueryKeys(query, settings);
        return condition =>
            condition.Holds(keys, endpoints.SelectMany(endpoint => SpellingsOf(endpoint, condition)), settings.RepeatedValues);
    }

    private void RejectUnlessOneIsBest(HttpContext http, List<CandidateState> best, List<Endpoint> refused)
    {
        if (best.Count == 0 && refused.Count > 0)
        {
            Reject(http, refused[0], Messages.NoConditionsMet.With(string.Join(", ", DescribeDistinct(refused))));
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
            Reject(http, best[0].Endpoint, Messages.SeveralConditionsMet.With(string.Join(", ", tied)));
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
    private void Reject(HttpContext http, Endpoint endpoint, Message reason)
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

        http.Features.Set(new RoutedQuery(Keys: []) { IsRejected = true });
        http.SetEndpoint(new Endpoint(AnswerAsync, endpoint.Metadata, "400 query conditions not met"));
    }
}
