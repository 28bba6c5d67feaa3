using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Paging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;
using MvcQueryBinding.Validation;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Setup;

/// <summary>Puts the engine together for one set of options: the app's, or those of a scope.</summary>
internal static class BindingServicesFactory
{
    public static BindingServices Create(IServiceProvider app, QueryBindingOptions options)
    {
        var mvc = app.GetRequiredService<IOptions<MvcOptions>>().Value;
        var metadata = (ModelMetadataProvider)app.GetRequiredService<IModelMetadataProvider>();
        var loggers = app.GetRequiredService<ILoggerFactory>();
        var localizer = options.LocalizerProvider?.Invoke(app.GetRequiredService<IStringLocalizerFactory>());
        var json = new Lazy<JsonOptions>(() => app.GetRequiredService<IOptions<JsonOptions>>().Value);
        var settings = new Settings(options, mvc, new MessageFormatter(localizer), json);

        // Our providers are in this list even when they are not in MVC's, so that manual binding works with Enabled off.
        var providers = ProviderChain.Install([.. mvc.ModelBinderProviders]);

        var binders = new GuardedBinderFactory(app, metadata, providers);
        var catalog = new PlanCatalog(settings, metadata, binders, TypeKinds.All, PagingPlan.ForClaimed);
        var validation = new ValidationCatalog(
            catalog,
            app.GetRequiredService<ICompositeMetadataDetailsProvider>(),
            app.GetRequiredService<IObjectModelValidator>(),
            mvc
        );
        return new(validation, TypeKinds.All, new SourceReader(settings, loggers), loggers)
        {
            Providers = providers,
            StockBinders = new GuardedBinderFactory(app, metadata, ProviderChain.WithoutOurs(providers)),
            RecordingBindersFor = model => new GuardedBinderFactory(
                app,
                metadata,
                ProviderChain
                    .WithoutOurs(providers)
                    .Prepend(
                        new RecordingBinderProvider(
                            catalog,
                            model,
                            ProviderChain.WithoutOurs(providers.SkipWhile(provider => provider is not ValueModelBinderProvider))
                        )
                    )
            ),
        };
    }
}
