using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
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
                    .Select(RouteNamesOf)
                    .Where(names => names.Length > 0)
                    .Select(names => (Action: action, Names: names))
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
        foreach (var (action, names) in wanted)
        {
            var own = patterns[KeyOf(action)].ToArray();
            if (
                own.Length > 0
                && !own.Any(pattern =>
                    names.Any(name => pattern.GetParameter(name) is not null || pattern.Defaults.ContainsKey(name))
                )
            )
            {
                var templates = string.Join(", ", own.Select(pattern => pattern.RawText).Distinct());
                NotInTemplates(logger, names[0], action.DisplayName, templates);
            }
        }
    }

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
