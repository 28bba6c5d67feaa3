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
    public static IServiceProvider For(IServiceProvider app)
    {
        if (app.GetService<ManualBinder>() is not null)
        {
            return app;
        }

        var configuration = app.GetService<IConfiguration>();
        if (configuration is null)
        {
            return Default;
        }

        return ByApp.GetValue(configuration, key => CreateServices(key, app.GetRequiredService<ILoggerFactory>()));
    }

    private static ServiceProvider CreateServices(IConfiguration configuration, ILoggerFactory loggerFactory) =>
        new ServiceCollection()
            .AddSingleton(configuration)
            .AddSingleton(loggerFactory)
            .AddLogging()
            .AddQueryBinding()
            .BuildServiceProvider();
}
