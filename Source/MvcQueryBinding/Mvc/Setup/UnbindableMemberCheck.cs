using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Setup;

/// <summary>Warns at start-up of each member that no request could bind. It describes every model, so it only runs in Development.</summary>
internal sealed partial class UnbindableMemberCheck : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            var services = app.ApplicationServices;
            var isDevelopment = services.GetService<IHostEnvironment>()?.IsDevelopment() == true;
            if (isDevelopment)
            {
                Check(services);
            }
        };

    private static void Check(IServiceProvider services)
    {
        var scopes = services.GetRequiredService<ActionScopes>();
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
        var search = new UnbindableMembers();
        var actions = services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items;
        foreach (var action in actions.Where(action => !scopes.IsStock(action) || scopes.IsObserved(action)))
        {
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
                LogUnbindableMember(logger, member, action.DisplayName, cause);
            }
        }
    }

    [LoggerMessage(
        EventId = 5,
        EventName = "Unbindable",
        Level = LogLevel.Warning,
        Message = "No request to {Action} can bind {Member}. {Cause} Register a parser with AddParser, mark a constructor with [JsonConstructor], or mark the member [BindNever]."
    )]
    private static partial void LogUnbindableMember(ILogger logger, string member, string? action, string cause);
}
