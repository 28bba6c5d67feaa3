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
        var wanted = services
            .GetRequiredService<IActionDescriptorCollectionProvider>()
            .ActionDescriptors.Items.OfType<ControllerActionDescriptor>()
            .DistinctBy(KeyOf)
            .SelectMany(action =>
                ActionInputs
                    .Of(action, metadata)
                    .Where(input => RouteNamesOf(input).Length > 0)
                    .Select(input => (Action: action, Input: input))
            )
            .ToArray();
        if (wanted.Length == 0)
        {
            return;
        }

        // Only the endpoints know the conventional routes and the prefixes of groups.
        var patterns = services
            .GetRequiredService<EndpointDataSource>()
            .Endpoints.OfType<RouteEndpoint>()
            .Where(endpoint => endpoint.Metadata.GetMetadata<ControllerActionDescriptor>() is not null)
            .ToLookup(
                endpoint => KeyOf(endpoint.Metadata.GetMetadata<ControllerActionDescriptor>()!),
                endpoint => endpoint.RoutePattern
            );
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
        var warned = new HashSet<(object Action, string Name)>();
        foreach (var (action, input) in wanted)
        {
            var own = patterns[KeyOf(action)].ToArray();
            if (own.Length > 0 && MissingName(input, own, services) is { } name && warned.Add((KeyOf(action), name)))
            {
                var templates = string.Join(", ", own.Select(pattern => pattern.RawText).Distinct());
                NotInTemplates(logger, name, action.DisplayName, templates);
            }
        }
    }

    /// <summary>The variable that the templates should have, or null if the input can get a value.</summary>
    private static string? MissingName(ActionInput input, RoutePattern[] patterns, IServiceProvider services)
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

        return HasAny(patterns, RouteNamesOf(new(prefix, BindingSource.Path, metadata))) ? null : prefix;
    }

    private static bool HasAny(RoutePattern[] patterns, IEnumerable<string> names) =>
        names.Any(name => patterns.Any(pattern => pattern.GetParameter(name) is not null || pattern.Defaults.ContainsKey(name)));

    private static string[] RouteNamesOf(ActionInput input) =>
        input.Source == BindingSource.Path
            ? [input.Name, .. new Declaration(input.Metadata).Find<KeyAliasAttribute>()?.Names ?? []]
        : input.Source == FromMatrixAttribute.Source
        && new Declaration(input.Metadata).Find<FromMatrixAttribute>()?.Segment is { } segment
            ? [segment]
        : [];

    private static object KeyOf(ControllerActionDescriptor action) => (action.ControllerTypeInfo, action.MethodInfo);

    [LoggerMessage(
        3,
        LogLevel.Warning,
        "The route variable '{Name}' of {Action} is in none of its templates ({Templates}), so it will never have a value."
    )]
    private static partial void NotInTemplates(ILogger logger, string name, string? action, string templates);
}
