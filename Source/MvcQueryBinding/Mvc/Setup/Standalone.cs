using System.Runtime.CompilerServices;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Manual;

namespace MvcQueryBinding.Setup;

/// <summary>The services of binding and writing for callers that have no host, or whose host has not added them.</summary>
internal static class Standalone
{
    private static readonly Lazy<IServiceProvider> Shared = new(() => With(_ => { }));
    private static readonly ConditionalWeakTable<IConfiguration, IServiceProvider> ByApp = [];

    public static IServiceProvider Default => Shared.Value;

    public static IServiceProvider With(Action<QueryBindingOptions> configure)
    {
        ArgumentNullException.ThrowIfNull(configure);
        return new ServiceCollection().AddLogging().AddQueryBinding(configure).BuildServiceProvider();
    }

    /// <summary>The app's own services if it has added query binding, and else ones that follow its configuration.</summary>
    public static IServiceProvider For(IServiceProvider app) =>
        app.GetService<ManualBinder>() is not null ? app
        : app.GetService<IConfiguration>() is not { } configuration ? Default
        : ByApp.GetValue(configuration, _ =>
            new ServiceCollection()
                .AddSingleton(configuration)
                .AddSingleton(app.GetRequiredService<ILoggerFactory>())
                .AddLogging()
                .AddQueryBinding()
                .BuildServiceProvider()
        );
}
