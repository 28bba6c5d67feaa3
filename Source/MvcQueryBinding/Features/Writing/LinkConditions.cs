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

    /// <summary>The endpoints that share the target's path, and could take a request from it.</summary>
    private readonly Endpoint[] _rivals;

    public LinkConditions(RouteEndpoint[] own, IEnumerable<RouteEndpoint> all, IServiceProvider app)
    {
        _routing = app.GetServices<MatcherPolicy>().OfType<QueryMatcherPolicy>().First();
        _target = own.FirstOrDefault();
        _rivals = [.. all.Except(own).Where(other => own.Take(1).Any(target => IsRival(other, target)))];
    }

    /// <summary>The query with the keys that the conditions ask for. Null if its values would lead to another action or to none.</summary>
    public QueryString? Complete(QueryString query, LinkTarget target)
    {
        if (_target is null)
        {
            return query;
        }

        Endpoint[] endpoints = [_target, .. _rivals];
        foreach (var condition in QueryCondition.AllOf(_target).Where(condition => condition.RequiresKey))
        {
            if (!_routing.Meets(query, endpoints, [condition with { Value = null }]))
            {
                query = query.Add(condition.Name, condition.Value ?? TextOfDefault(target, condition.Name));
            }
        }

        var isMet = (Endpoint endpoint) => _routing.Meets(query, endpoints, QueryCondition.AllOf(endpoint));
        var isTakenByRival = _rivals.Any(rival =>
            _routing.Comparer.Compare(rival, _target) <= 0 && QueryCondition.AllOf(rival).Length > 0 && isMet(rival)
        );
        return isMet(_target) && !isTakenByRival ? query : null;
    }

    private static bool IsRival(RouteEndpoint other, RouteEndpoint target) =>
        other.Metadata.GetMetadata<ActionDescriptor>() is { } action
        && target.Metadata.GetMetadata<ActionDescriptor>() is { } targetAction
        && LinkTarget.AnswersGet(action)
        && LinkTarget.AnswersGet(targetAction)
        && other.Order == target.Order
        && PathOf(other).SequenceEqual(PathOf(target), StringComparer.OrdinalIgnoreCase)
        && !QueryCondition
            .AllOf(other)
            .Select(condition => condition.ToString())
            .SequenceEqual(QueryCondition.AllOf(target).Select(condition => condition.ToString()));

    /// <summary>A conventional route has one template for many actions, whose names then stand in its variables.</summary>
    private static IEnumerable<string?> PathOf(RouteEndpoint endpoint)
    {
        var pattern = endpoint.RoutePattern;
        return pattern
            .Parameters.Select(variable => pattern.RequiredValues.GetValueOrDefault(variable.Name) as string)
            .Prepend(pattern.RawText);
    }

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
