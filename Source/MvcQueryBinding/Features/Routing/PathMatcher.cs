using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;

namespace MvcQueryBinding.Routing;

/// <summary>Matches a path that is not the request's own against one endpoint's template and constraints.</summary>
internal sealed class PathMatcher(RoutePattern pattern, ParameterPolicyFactory policies)
{
    private readonly TemplateMatcher _template = new(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults));

    private readonly (string Name, IRouteConstraint Constraint)[] _constraints =
    [
        .. pattern.ParameterPolicies.SelectMany(entry =>
            entry
                .Value.Select(reference => policies.Create(pattern.GetParameter(entry.Key), reference))
                .OfType<IRouteConstraint>()
                .Select(constraint => (entry.Key, constraint))
        ),
    ];

    /// <summary>The route values, or null if the path does not match.</summary>
    public RouteValueDictionary? Match(HttpContext http, PathString path)
    {
        var values = new RouteValueDictionary();
        var matches =
            _template.TryMatch(path, values)
            && _constraints.All(entry =>
                entry.Constraint.Match(http, route: null, entry.Name, values, RouteDirection.IncomingRequest)
            );
        return matches ? values : null;
    }
}
