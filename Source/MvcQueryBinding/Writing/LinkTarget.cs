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
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Writing;

/// <summary>The action that a link leads to. Its parameters say under which names and in which part of the URL values go.</summary>
internal sealed class LinkTarget
{
    private static readonly ConditionalWeakTable<ActionDescriptorCollection, ILookup<string, ActionDescriptor>> ByName = [];
    private static readonly ConditionalWeakTable<ActionDescriptor, LinkTarget> ByAction = [];

    private readonly HashSet<string> _variables = new(StringComparer.OrdinalIgnoreCase);

    private LinkTarget() { }

    private LinkTarget(ActionDescriptor action, IServiceProvider app)
    {
        var catalog = app.GetRequiredService<BindingServices>().Catalog;
        Parameters = [.. catalog.ParametersOf(action).Where(one => IsInUrl(one.Slot, one.Source))];
        IsStock = !catalog.Settings.IsEnabled || StockActions.Includes(action);

        // Only the endpoints know the conventional routes and the prefixes of groups.
        var endpoints = app.GetService<EndpointDataSource>()?.Endpoints.OfType<RouteEndpoint>() ?? [];
        foreach (var endpoint in endpoints.Where(one => one.Metadata.GetMetadata<ActionDescriptor>() == action))
        {
            _variables.UnionWith(endpoint.RoutePattern.Parameters.Select(variable => variable.Name));
        }

        _variables.ExceptWith(action.RouteValues.Keys);
    }

    public BoundParameter[] Parameters { get; } = [];

    /// <summary>Whether it binds as in stock MVC.</summary>
    public bool IsStock { get; }

    /// <summary>Among actions of one name, a link means the one that answers GET, and then the one that takes its models.</summary>
    public static LinkTarget Find(ActionContext current, UrlActionContext link, object[] models)
    {
        var app = current.HttpContext.RequestServices;
        var actions = ByName.GetValue(app.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors, Index);
        var given = new RouteValueDictionary(link.Values);
        string? ValueOf(string key) =>
            Convert.ToString(
                given.TryGetValue(key, out var value) ? value : current.RouteData.Values[key],
                CultureInfo.InvariantCulture
            );

        var named = actions[NameOf(ValueOf("area"), link.Controller ?? ValueOf("controller"), link.Action ?? ValueOf("action"))];
        return (named.Any(AnswersGet) ? named.Where(AnswersGet) : named)
            .Select(action => ByAction.GetValue(action, one => new(one, app)))
            .MaxBy(target => models.Count(model => target.ParametersFor(model).Any()))
            ?? new();
    }

    /// <summary>The parameters that are of the model's own type.</summary>
    public IEnumerable<BoundParameter> ParametersFor(object model) =>
        Parameters.Where(one => one.Slot.Plan is not UntypedPlan && one.Slot.Plan.Type.IsInstanceOfType(model));

    /// <summary>Whether a value goes into the path. Without a source of its own it must, if the path has a place for it.</summary>
    public bool IsInRoute(string key, BindingSource? source) =>
        source == BindingSource.Path || (source is null && _variables.Contains(key));

    /// <summary>Where the action reads a value that goes by this name in code: a parameter, or else a member of one.</summary>
    public TargetKey? KeyFor(string name)
    {
        bool IsNamed(Slot slot) => slot.Name is { } own && Segment.SameName(own.InCode, name);
        bool IsSentAs(Slot slot) =>
            slot.Name is { } own && (Segment.SameName(own.Declared, name) || Segment.SameName(own.Written, name));

        // An object that is called like one of its members takes a plain value as that member.
        var keys = Keys().OrderBy(key => key.Owner is null && key.Slot.Plan is ObjectPlan { Parser: null }).ToArray();
        return Array.Find(keys, key => IsSentAs(key.Slot)) ?? Array.Find(keys, key => IsNamed(key.Slot));
    }

    private static bool IsInUrl(Slot slot, BindingSource? source) =>
        source == BindingSource.Path || ModelReader.IsInQuery(slot, source);

    private static bool AnswersGet(ActionDescriptor action) =>
        action.EndpointMetadata.OfType<IHttpMethodMetadata>().LastOrDefault() is not { HttpMethods: [_, ..] methods }
        || methods.Contains("GET", StringComparer.OrdinalIgnoreCase);

    private static string NameOf(string? area, string? controller, string? action) => $"{area}/{controller}/{action}";

    private static ILookup<string, ActionDescriptor> Index(ActionDescriptorCollection actions) =>
        actions
            .Items.OfType<ControllerActionDescriptor>()
            .ToLookup(
                action =>
                    NameOf(
                        action.RouteValues.TryGetValue("area", out var area) ? area : null,
                        action.ControllerName,
                        action.ActionName
                    ),
                ActionDescriptor (action) => action,
                StringComparer.OrdinalIgnoreCase
            );

    private IEnumerable<TargetKey> Keys()
    {
        foreach (var parameter in Parameters)
        {
            yield return new(parameter.Slot, parameter.Source, Owner: null) { GivenName = parameter.GivenName };
        }

        foreach (var parameter in Parameters.Where(one => one.Slot.Plan is ObjectPlan))
        {
            foreach (var member in parameter.Slot.Plan.Children.Where(slot => IsInUrl(slot, slot.Source)))
            {
                yield return new(member, member.Source ?? parameter.Source, parameter);
            }
        }
    }
}
