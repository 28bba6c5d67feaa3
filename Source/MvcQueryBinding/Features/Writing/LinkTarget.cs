using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Writing;

/// <summary>The action that a link leads to. Its parameters say under which names and in which part of the URL values go.</summary>
internal sealed class LinkTarget
{
    private static readonly ConditionalWeakTable<ActionDescriptorCollection, ILookup<string, ActionDescriptor>> ByName = [];
    private static readonly ConditionalWeakTable<ActionDescriptor, LinkTarget> ByAction = [];

    /// <summary>The variables that any of the action's templates has.</summary>
    private readonly HashSet<string> _variables = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The variables that all of the action's templates need.</summary>
    private readonly HashSet<string> _requiredVariables = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The target of a link to an action that is not known. It has no parameters.</summary>
    private LinkTarget(PlanCatalog catalog) => Catalog = catalog;

    private LinkTarget(ActionDescriptor action, IServiceProvider app)
    {
        var scopes = app.GetRequiredService<ActionScopes>();
        Catalog = scopes.For(action).Catalog;
        Parameters = [.. Catalog.ParametersOf(action).Where(parameter => IsInUrl(parameter.Slot, parameter.Source))];
        IsStock = scopes.IsStock(action);

        // Only the endpoints know the conventional routes and the prefixes of groups.
        var endpoints = app.GetService<EndpointDataSource>()?.Endpoints.OfType<RouteEndpoint>() ?? [];
        var own = endpoints.Where(endpoint => endpoint.Metadata.GetMetadata<ActionDescriptor>() == action).ToArray();
        var patterns = Array.ConvertAll(own, endpoint => endpoint.RoutePattern);
        Conditions = new LinkConditions(own, endpoints, app);
        Matrix = new LinkMatrix(action, patterns, Catalog);
        _variables.UnionWith(patterns.SelectMany(pattern => pattern.Parameters, (_, variable) => variable.Name));

        // In an app with Razor Pages every action has a null for "page", which does not keep a template from using that name.
        _variables.ExceptWith(action.RouteValues.Where(entry => entry.Value is not null).Select(entry => entry.Key));
        _requiredVariables.UnionWith(
            _variables.Where(name =>
                patterns.All(pattern => pattern.GetParameter(name) is { IsOptional: false, IsCatchAll: false })
            )
        );
    }

    /// <summary>The plans under the action's options.</summary>
    public PlanCatalog Catalog { get; }

    public BoundParameter[] Parameters { get; } = [];

    /// <summary>Whether it binds as in stock MVC.</summary>
    public bool IsStock { get; }

    /// <summary>Null if the action is not known.</summary>
    public LinkConditions? Conditions { get; }

    /// <inheritdoc cref="Conditions" />
    public LinkMatrix? Matrix { get; }

    /// <summary>
    /// The actions that a link may mean, the likeliest first. Among actions of one name, those are the ones that answer GET and take the
    /// most of its models. They may still differ in their conditions, and then the current action comes first.
    /// </summary>
    public static IEnumerable<LinkTarget> Find(ActionContext current, UrlActionContext link, object[] models)
    {
        var app = current.HttpContext.RequestServices;
        var actions = ByName.GetValue(
            app.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors,
            IndexByName
        );
        var given = new RouteValueDictionary(link.Values);
        string? GetRouteValue(string key)
        {
            var value = given.TryGetValue(key, out var givenValue) ? givenValue : current.RouteData.Values[key];
            return Convert.ToString(value, CultureInfo.InvariantCulture);
        }

        var name = NameOf(
            GetRouteValue("area"),
            link.Controller ?? GetRouteValue("controller"),
            link.Action ?? GetRouteValue("action")
        );
        var candidates = actions[name];
        if (candidates.Any(AnswersGet))
        {
            candidates = candidates.Where(AnswersGet);
        }

        var best = candidates
            .OrderByDescending(action => action.Id == current.ActionDescriptor?.Id)
            .Select(action => ByAction.GetValue(action, key => new LinkTarget(key, app)))
            .GroupBy(target => models.Count(model => target.ParametersFor(model).Any()))
            .MaxBy(targets => targets.Key);
        return best?.AsEnumerable() ?? [new LinkTarget(app.GetRequiredService<BindingServices>().Catalog)];
    }

    /// <summary>The parameters that are of the model's own type.</summary>
    public IEnumerable<BoundParameter> ParametersFor(object model) =>
        Parameters.Where(parameter => IsPlanOf(parameter.Slot.Plan, model));

    /// <summary>
    /// A value without a source goes into the path only if it must, because a path cannot carry every text. A matrix variable needs its
    /// segment, even an optional one.
    /// </summary>
    public bool IsInRoute(TargetKey key)
    {
        var takesAllVariables = key.Owner is { IsFromRequest: true } || Matrix is { Variables.Length: > 0 };
        return key.Source == BindingSource.Path
            || (MayBeInRoute(key) && (takesAllVariables || _requiredVariables.Contains(key.Variable)));
    }

    public bool MayBeInRoute(TargetKey key) => key.Source is null && _variables.Contains(key.Variable);

    /// <summary>Where the action reads a value of this name: a parameter, or else a member of one.</summary>
    public TargetKey? KeyFor(string name)
    {
        var keys = Keys().Where(key => Segment.SameName(key.GivenName, name) || key.Slot.Name?.Matches(name) == true).ToArray();

        // An object that is called like one of its members takes a plain value as that member.
        return Array.Find(keys, key => key.Parameter?.Slot.Plan is not { IsObject: true, Parser: null }) ?? keys.FirstOrDefault();
    }

    /// <summary>Whether another parameter than <paramref name="owner"/> would read this key too.</summary>
    public bool HasOtherReader(BoundParameter owner, string name)
    {
        foreach (var key in Keys())
        {
            var belongsToOther = (key.Parameter ?? key.Owner) != owner;
            var isUnprefixedQueryKey = key.Owner?.GivenName is null && key.Source != BindingSource.Path;
            if (belongsToOther && isUnprefixedQueryKey && Segment.SameName(key.GivenName ?? key.Slot.Name?.Written, name))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsPlanOf(Plan plan, object model) =>
        plan switch
        {
            { IsUntyped: true } => false,
            { IsObject: true } => plan.For(model).Type == model.GetType(),
            _ => plan.Type.IsInstanceOfType(model),
        };

    public static bool IsInUrl(Slot slot, BindingSource? source) =>
        source == BindingSource.Path || ModelWriter.IsInQuery(slot, source);

    public static bool AnswersGet(ActionDescriptor action)
    {
        var methods = action.EndpointMetadata.OfType<IHttpMethodMetadata>().LastOrDefault()?.HttpMethods;
        var answersAnyMethod = methods is null or [];
        return answersAnyMethod || methods!.Contains("GET", StringComparer.OrdinalIgnoreCase);
    }

    private static string NameOf(string? area, string? controller, string? action) => $"{area}/{controller}/{action}";

    private static string NameOf(ControllerActionDescriptor action)
    {
        action.RouteValues.TryGetValue("area", out var area);
        return NameOf(area, action.ControllerName, action.ActionName);
    }

    private static ILookup<string, ActionDescriptor> IndexByName(ActionDescriptorCollection actions) =>
        actions
            .Items.OfType<ControllerActionDescriptor>()
            .ToLookup(NameOf, ActionDescriptor (action) => action, StringComparer.OrdinalIgnoreCase);

    private IEnumerable<TargetKey> Keys()
    {
        foreach (var parameter in Parameters)
        {
            yield return TargetKey.Of(parameter);
        }

        foreach (var parameter in Parameters.Where(parameter => parameter.Slot.Plan.IsObject))
        {
            foreach (var member in parameter.Slot.Plan.Children.Where(slot => IsInUrl(slot, slot.Source)))
            {
                yield return TargetKey.Of(parameter, member);
            }
        }
    }
}
