using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Setup;

/// <summary>
/// Warns of each member that no request could bind. It describes every model, which takes seconds in a large app, so it only runs in
/// Development, and in the background once the app has started.
/// </summary>
internal sealed partial class UnbindableMemberCheck : IStartupFilter
{
    private const string CreationCure =
        "Register a parser with AddParser, name a type to create with MapType, mark a constructor with [JsonConstructor], or mark the member [BindNever].";

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            var services = app.ApplicationServices;
            var isDevelopment = services.GetService<IHostEnvironment>()?.IsDevelopment() == true;
            if (isDevelopment && services.GetService<IHostApplicationLifetime>() is { } lifetime)
            {
                var stopping = lifetime.ApplicationStopping;
                lifetime.ApplicationStarted.Register(() =>
                    new Thread(() => TryCheck(services, stopping)) { IsBackground = true }.Start()
                );
            }
        };

    private static void TryCheck(IServiceProvider services, CancellationToken stopping)
    {
        try
        {
            Check(services, stopping);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The app has stopped and disposed of its services, or has an endpoint that its first request will complain of.
        }
    }

    private static void Check(IServiceProvider services, CancellationToken stopping)
    {
        var scopes = services.GetRequiredService<ActionScopes>();
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
        var search = new UnbindableMembers();
        var actions = services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
        foreach (var action in actions.Where(action => !scopes.IsStock(action) || scopes.IsObserved(action)))
        {
            stopping.ThrowIfCancellationRequested();
            var catalog = scopes.For(action).Catalog;
            // MVC builds its binders on the first request, so one that cannot be built must not stop the app from starting.
            var found = AppCode.TryRun(() =>
                catalog.ParametersOf(action).SelectMany(parameter => search.In(parameter.Slot)).ToArray()
            );
            if (found is not (string, Message)[] unbindable)
            {
                continue;
            }

            foreach (var (member, problem) in unbindable)
            {
                var cause = MessageFormatter.English.Format(problem);
                LogUnbindableMember(
                    logger,
                    member,
                    action.DisplayName,
                    cause,
                    problem == UnbindableMembers.NoPublicSetter ? "Give it one." : CreationCure
                );
            }
        }

        // A misnamed Route<T> is reported when its endpoint is built, which would otherwise wait for the first request.
        _ = services.GetRequiredService<EndpointDataSource>().Endpoints;
        LogChecked(logger);
    }

    [LoggerMessage(
        EventId = 13,
        EventName = "ModelsChecked",
        Level = LogLevel.Debug,
        Message = "All models have been checked for members that cannot be bound."
    )]
    private static partial void LogChecked(ILogger logger);

    [LoggerMessage(
        EventId = 5,
        EventName = "Unbindable",
        Level = LogLevel.Warning,
        Message = "No request to {Action} can bind {Member}. {Cause} {Cure}"
    )]
    private static partial void LogUnbindableMember(ILogger logger, string member, string? action, string cause, string cure);
}
