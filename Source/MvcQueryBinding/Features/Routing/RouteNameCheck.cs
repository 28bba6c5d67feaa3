using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Routing;

/// <summary>Warns at start-up of a <c>[FromRoute]</c> name that no template of its action has. It would never get a value.</summary>
internal sealed partial class RouteNameCheck : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            Check(app.ApplicationServices);
        };

    private static void Check(IServiceProvider services)
    {
        var metadata = (ModelMetadataProvider)services.GetRequiredService<IModelMetadataProvider>();
        var actions = new List<ControllerActionDescriptor>();
        foreach (var action in services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items)
        {
            if (action is not ControllerActionDescriptor controllerAction)
            {
                continue;
            }

            if (Array.Exists(ActionInputs.Of(action, metadata), IsFromRoute))
            {
                actions.Add(controllerAction);
            }
        }

        // Perf: listing the endpoints builds them, which an app without route inputs need not wait for at start-up.
        if (actions.Count > 0)
        {
            CheckActions(actions, metadata, services);
        }
    }

    private static void CheckActions(
        List<ControllerActionDescriptor> actions,
        ModelMetadataProvider metadata,
        IServiceProvider services
    )
    {
        var patternsByMethod = GetPatternsByMethod(services.GetRequiredService<EndpointDataSource>());
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
        foreach (var action in actions)
        {
            // A method with several routes has a descriptor for each. Removing its patterns has it checked only once.
            if (!patternsByMethod.Remove(ActionMethod.Of(action), out var patterns))
            {
                continue;
            }

            var reported = new HashSet<string>();
            foreach (var input in Array.FindAll(ActionInputs.Of(action, metadata), IsFromRoute))
            {
                var name = FindMissingName(input, patterns, services);
                if (name is not null && reported.Add(name))
                {
                    var templates = string.Join(", ", patterns.Select(pattern => pattern.RawText).Distinct());
                    NotInTemplates(logger, name, action.DisplayName, templates);
                }
            }
        }
    }

    // Only the endpoints know the conventional routes and the prefixes of groups.
    private static Dictionary<ActionMethod, List<RoutePattern>> GetPatternsByMethod(EndpointDataSource dataSource)
    {
        var patternsByMethod = new Dictionary<ActionMethod, List<RoutePattern>>();
        foreach (var endpoint in dataSource.Endpoints)
        {
            if (endpoint is RouteEndpoint route && route.Metadata.GetMetadata<ControllerActionDescriptor>() is { } action)
            {
                var method = ActionMethod.Of(action);
                patternsByMethod.TryAdd(method, []);
                patternsByMethod[method].Add(route.RoutePattern);
            }
        }

        return patternsByMethod;
    }

    /// <summary>The variable that the templates should have, or null if the input can get a value.</summary>
    private static string? FindMissingName(ActionInput input, List<RoutePattern> patterns, IServiceProvider services)
    {
        var names = RouteNamesOf(input);
        if (HasAny(patterns, names))
        {
            return null;
        }

        if (input.Owner is not { } owner || input.Source != BindingSource.Path)
        {
            return names[0];
        }

        var prefix = owner.BindingInfo?.BinderModelName ?? owner.Name;
        if (HasAny(patterns, names.Select(name => ModelNames.CreatePropertyModelName(prefix, name))))
        {
            return null;
        }

        // A plan is costly to make, so it is only consulted before a warning. If it cannot be made, the first request says why.
        var catalog = services.GetRequiredService<BindingServices>().Catalog;
        var metadata = Declaration.MetadataOf(owner, catalog.Metadata);
        var plan = (Plan?)AppCode.TryRun(() => catalog.SlotFor(metadata, owner.BindingInfo).Plan);
        if (plan is null or { IsForeign: true })
        {
            return null;
        }

        // A wrapper, or a type with a parser, is sent as one value under the parameter's name.
        var isOneValue = AppCode.TryRun(() => plan.Parser) is not null;
        if (!isOneValue)
        {
            return names[0];
        }

        var ownerNames = RouteNamesOf(new ActionInput(prefix, BindingSource.Path, metadata));
        return HasAny(patterns, ownerNames) ? null : prefix;
    }

    private static bool HasAny(List<RoutePattern> patterns, IEnumerable<string> names) =>
        names.Any(name => patterns.Any(pattern => pattern.GetParameter(name) is not null || pattern.Defaults.ContainsKey(name)));

    private static bool IsFromRoute(ActionInput input) =>
        input.Source == BindingSource.Path || GetMatrixSegment(input) is not null;

    /// <summary>The template variables of which an input from the route needs one.</summary>
    private static string[] RouteNamesOf(ActionInput input)
    {
        if (GetMatrixSegment(input) is { } segment)
        {
            return [segment];
        }

        var aliases = new Declaration(input.Metadata).Find<KeyAliasAttribute>()?.Names ?? [];
        return [input.Name, .. aliases];
    }

    private static string? GetMatrixSegment(ActionInput input)
    {
        if (input.Source != FromMatrixAttribute.Source)
        {
            return null;
        }

        return new Declaration(input.Metadata).Find<FromMatrixAttribute>()?.Segment;
    }

    [LoggerMessage(
        EventId = 3,
        Level = LogLevel.Warning,
        Message = "The route variable '{Name}' of {Action} is in none of its templates ({Templates}), so it will never have a value."
    )]
    private static partial void NotInTemplates(ILogger logger, string name, string? action, string templates);

    private sealed record ActionMethod(Type Controller, MethodInfo Method)
    {
        public static ActionMethod Of(ControllerActionDescriptor action) => new(action.ControllerTypeInfo, action.MethodInfo);
    }
}
