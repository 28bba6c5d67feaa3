using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Setup;

/// <summary>Warns at start-up of each member that no request could bind. It describes every model, so it only runs in Development.</summary>
internal sealed partial class UnbindableMemberCheck : IStartupFilter
{
    // A generic type can contain ever deeper forms of itself.
    private const int MaxDepth = 12;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        app =>
        {
            next(app);
            var services = app.ApplicationServices;
            if (
                services.GetService<IHostEnvironment>()?.IsDevelopment() == true
                && services.GetRequiredService<IOptions<QueryBindingOptions>>().Value.Enabled
            )
            {
                Check(services);
            }
        };

    private static void Check(IServiceProvider services)
    {
        var catalog = services.GetRequiredService<BindingServices>().Catalog;
        var logger = services.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
        var seen = new HashSet<Plan>();
        foreach (var action in services.GetRequiredService<IActionDescriptorCollectionProvider>().ActionDescriptors.Items)
        {
            // MVC builds its binders on the first request, so one that cannot be built must not stop the app from starting.
            var found = Member.Peek(() =>
                catalog.ParametersOf(action).SelectMany(slot => In(slot, slot.Name!.InCode, seen, 0)).ToArray()
            );
            foreach (var (member, problem) in found as (string, Message)[] ?? [])
            {
                var cause = MessageFormatter.English.Format(problem);
                Unbindable(logger, member, action.DisplayName, cause);
            }
        }
    }

    private static IEnumerable<(string Member, Message Problem)> In(Slot slot, string name, HashSet<Plan> seen, int depth) =>
        slot.Plan switch
        {
            _ when depth > MaxDepth => [],
            not DerivedPlan
                when ((slot.Plan as ObjectPlan)?.Layout.Construction.Problem ?? (slot.Plan as CollectionPlan)?.Problem)
                    is { } problem => slot.Defaults.Initialiser?.Invoke() is null ? [(name, problem)] : [],
            DerivedPlan derived when seen.Add(derived) => derived.Variants.SelectMany(variant =>
                In(variant.Slot, name, seen, depth + 1)
            ),
            ObjectPlan model when seen.Add(model) => model
                .Layout.Members.Where(member => member.IsSettable)
                .Where(member => slot.Filters.All(filter => filter.PropertyFilter(member.Filtered)))
                .SelectMany(member => In(member.Slot, $"{model.Type.Name}.{member.Name.InCode}", seen, depth + 1)),
            CollectionPlan collection => collection.Children.SelectMany(element => In(element, name, seen, depth + 1)),
            _ => [],
        };

    [LoggerMessage(
        5,
        LogLevel.Warning,
        "No request to {Action} can bind {Member}. {Cause} Register a parser with AddParser, mark a constructor with [JsonConstructor], or mark the member [BindNever]."
    )]
    private static partial void Unbindable(ILogger logger, string member, string? action, string cause);
}
