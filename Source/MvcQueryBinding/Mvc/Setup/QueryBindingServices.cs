using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Builder;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Caching;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Manual;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Routing;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.Sources;
using MvcQueryBinding.Writing;

namespace MvcQueryBinding.Setup;

/// <summary>The registrations behind every overload of <c>AddQueryBinding</c>.</summary>
internal static class QueryBindingServices
{
    /// <summary>Registers everything once, however often it is called.</summary>
    public static void Add(IServiceCollection services, IConfiguration? section, Action<QueryBindingOptions>? configure)
    {
        if (section is not null)
        {
            services.AddSingleton(new ChosenSection(section));
        }

        if (configure is not null)
        {
            services.Configure(configure);
        }

        if (services.Any(service => service.ServiceType == typeof(BindingServices)))
        {
            return;
        }

        AddOptions(services);
        AddBinding(services);
        AddProtection(services);
        AddRouting(services);
        AddStartUpSteps(services);
        AddExceptionHandling(services);
        AddCaching(services);
        AddShortCuts(services);
    }

    private static void AddOptions(IServiceCollection services)
    {
        // First of all, so that code wins over configuration wherever that code was registered.
        services.Insert(0, ServiceDescriptor.Singleton<IConfigureOptions<QueryBindingOptions>, OptionsFromConfiguration>());
        services.AddOptions<QueryBindingOptions>().ValidateOnStart();
        services.AddSingleton<IValidateOptions<QueryBindingOptions>, OptionsValidator>();
        services.AddSingleton<IPostConfigureOptions<MvcOptions>, MvcOptionsSetup>();
    }

    private static void AddBinding(IServiceCollection services)
    {
        services.AddSingleton(provider => BindingServicesFactory.Create(provider, OptionsOf<QueryBindingOptions>(provider)));
        services.AddSingleton(provider => new ActionScopes(
            OptionsOf<QueryBindingOptions>(provider),
            provider.GetRequiredService<BindingServices>(),
            options => BindingServicesFactory.Create(provider, options)
        ));
        services.AddMetrics();
        services.AddSingleton<DifferenceLog>();
        services.AddSingleton<Observer>();
        services.AddSingleton<RedirectedRoots>();
        services.AddSingleton<ManualBinder>();
        services.TryAddSingleton<IQueryBinder, DefaultQueryBinder>();
        services.TryAddSingleton<IQueryWriter, PlanWriter>();
        services.AddSingleton<IApiDescriptionProvider, InputDescriptionProvider>();
    }

    /// <summary>Protects cookies and claims, whatever the options are.</summary>
    private static void AddProtection(IServiceCollection services)
    {
        ReplaceStock<IModelBinderFactory>(services, (provider, _) =>
            new GuardedBinderFactory(
                provider,
                provider.GetRequiredService<IModelMetadataProvider>(),
                OptionsOf<MvcOptions>(provider).ModelBinderProviders
            )
        );
        ReplaceStock<IApplicationBuilderFactory>(services, (provider, stock) =>
            new PersonalResponseSetup(Create<IApplicationBuilderFactory>(provider, stock))
        );
        services.AddSingleton<MatcherPolicy, MinimalBodyGuard>();
    }

    private static void AddRouting(IServiceCollection services)
    {
        services.AddSingleton<MatcherPolicy, MatrixMatcherPolicy>();
        services.AddSingleton<MatcherPolicy, FallbackMarkerPolicy>();
        services.AddSingleton<MatcherPolicy, QueryMatcherPolicy>();
    }

    private static void AddStartUpSteps(IServiceCollection services)
    {
        services.AddSingleton<IActionDescriptorProvider, ActionSetup>();
        services.AddSingleton<IActionDescriptorProvider, ScopeCheck>();
        services.AddSingleton<IStartupFilter, WarmUp>();
        services.AddSingleton<IStartupFilter, RouteNameCheck>();
        services.AddSingleton<IStartupFilter, UnbindableMemberCheck>();
    }

    private static void AddExceptionHandling(IServiceCollection services)
    {
        // First among the exception handlers, since the app's own may take every exception.
        services.Insert(0, ServiceDescriptor.Singleton<IExceptionHandler, QueryBindingExceptionHandler>());
        services.AddSingleton<IDeveloperPageExceptionFilter, QueryBindingExceptionHandler>();
        services.AddSingleton<IStartupFilter, QueryBindingExceptionHandler>();
    }

    private static void AddCaching(IServiceCollection services)
    {
        services.AddSingleton<IPostConfigureOptions<OutputCacheOptions>, OutputCacheSetup>();
        services.AddSingleton<ResponseCacheSetup>();
        services.AddSingleton<IConfigureOptions<ResponseCachingOptions>>(provider =>
            provider.GetRequiredService<ResponseCacheSetup>()
        );
        services.AddSingleton<IStartupFilter>(provider => provider.GetRequiredService<ResponseCacheSetup>());
    }

    private static void AddShortCuts(IServiceCollection services)
    {
        AddShortCut<ParameterBinder>(services, (provider, _) =>
            ActivatorUtilities.CreateInstance<DirectParameterBinder>(provider)
        );
        AddShortCut<IControllerFactoryProvider>(services, (provider, stock) =>
            new FactoryShortCut(Create<IControllerFactoryProvider>(provider, stock), provider)
        );
    }

    private static void AddShortCut<TService>(IServiceCollection services, Func<IServiceProvider, Type, TService> create)
        where TService : class =>
        ReplaceStock(services, (provider, stock) =>
            OptionsOf<QueryBindingOptions>(provider).BindsAnyAction()
                ? create(provider, stock)
                : Create<TService>(provider, stock)
        );

    /// <summary>Replaces one of the framework's services. The app's own stays, whether it is registered before this or after.</summary>
    private static void ReplaceStock<TService>(IServiceCollection services, Func<IServiceProvider, Type, TService> create)
        where TService : class
    {
        var registration = services.LastOrDefault(service => service.ServiceType == typeof(TService) && !service.IsKeyedService);
        if (registration?.ImplementationType is not { } stockType || stockType.Assembly != typeof(TService).Assembly)
        {
            return;
        }

        services[services.IndexOf(registration)] = ServiceDescriptor.Singleton(provider => create(provider, stockType));
    }

    private static T Create<T>(IServiceProvider services, Type type) => (T)ActivatorUtilities.CreateInstance(services, type);

    private static T OptionsOf<T>(IServiceProvider services)
        where T : class => services.GetRequiredService<IOptions<T>>().Value;
}
