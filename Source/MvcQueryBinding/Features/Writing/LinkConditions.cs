using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Writing;

/// <summary>Makes a link's query meet the <see cref="MatchQueryAttribute"/> conditions of its target. It asks routing's own policy.</summary>
internal sealed class LinkConditions
{
    private readonly QueryMatcherPolicy _routing;
    private readonly Endpoint? _target;

    /// <summary>The other endpoints with conditions that routing would rank equally with the target, if a path fits both.</summary>
    private readonly (RouteEndpoint Endpoint, PathMatcher Path)[] _rivals;

    public LinkConditions(RouteEndpoint[] own, IEnumerable<RouteEndpoint> all, IServiceProvider app)
    {
        var policies = app.GetRequiredService<ParameterPolicyFactory>();
        _routing = app.GetServices<MatcherPolicy>().OfType<QueryMatcherPolicy>().First();
        _target = own.FirstOrDefault();
        _rivals =
        [
            .. all.Except(own)
                .Where(other => own.Any(target => MayBeRival(other, target)))
                .Select(other => (other, new PathMatcher(other.RoutePattern, policies))),
        ];
    }

    /// <summary>The query with the keys that the conditions ask for. Null if its values would lead to another action or to none.</summary>
    public QueryString? Complete(HttpContext http, PathString path, QueryString query, LinkTarget target)
    {
        if (_target is null)
        {
            return query;
        }

        Endpoint[] rivals = [.. _rivals.Where(rival => rival.Path.Match(http, path) is not null).Select(rival => rival.Endpoint)];
        bool Meets(params QueryCondition[] conditions) => _routing.Meets(query, [_target, .. rivals], conditions);

        foreach (var condition in QueryCondition.AllOf(_target).Where(condition => condition.RequiresKey))
        {
            if (!Meets(condition with { Value = null }))
            {
                query = query.Add(condition.Name, condition.Value ?? TextOfDefault(target, condition.Name));
            }
        }

        var isTakenByRival = rivals.Any(rival =>
            _routing.Comparer.Compare(rival, _target) <= 0 && Meets(QueryCondition.AllOf(rival))
        );
        return Meets(QueryCondition.AllOf(_target)) && !isTakenByRival ? query : null;
    }

    /// <summary>Endpoints with the same conditions must differ in something else, such as their hosts or versions.</summary>
    private static bool MayBeRival(RouteEndpoint other, RouteEndpoint target) =>
        QueryCondition.AllOf(other) is { Length: > 0 } conditions
        && string.Join<QueryCondition>('&', conditions) != string.Join<QueryCondition>('&', QueryCondition.AllOf(target))
        && AnswersGet(other)
        && AnswersGet(target)
        && other.Order == target.Order
        && other.RoutePattern.InboundPrecedence == target.RoutePattern.InboundPrecedence
        && ActionNamesInPath(other).SequenceEqual(ActionNamesInPath(target), StringComparer.OrdinalIgnoreCase);

    private static bool AnswersGet(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action && LinkTarget.AnswersGet(action);

    /// <summary>A conventional route has one template for many actions, whose names then stand in its variables.</summary>
    private static IEnumerable<string> ActionNamesInPath(RouteEndpoint endpoint) =>
        endpoint
            .RoutePattern.Parameters.Select(variable => endpoint.RoutePattern.RequiredValues.GetValueOrDefault(variable.Name))
            .OfType<string>();

    /// <summary>A key that must only be present has been left out because it has its default. Sending that changes nothing.</summary>
    private static string TextOfDefault(LinkTarget target, string name)
    {
        if (target.KeyFor(name)?.Slot is not { } slot)
        {
            return "";
        }

        var value = AppCode.TryRun(() => slot.Defaults.WhenAbsent(slot.Defaults.Initialiser?.Invoke(null)));
        return new ModelWriter(target.Catalog).WriteAsValue(slot.Plan, value).Text ?? "";
    }
}
