using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Setup;

/// <summary>Puts our providers into MVC's lists. It runs after the app's own set-up, so the app's providers keep their places.</summary>
internal sealed class MvcOptionsSetup(IOptions<QueryBindingOptions> options, IServiceProvider services) : IPostConfigureOptions<MvcOptions>
{
    /// <summary>Puts each of our binder providers just before the first stock one that it supersedes.</summary>
    public static IList<IModelBinderProvider> Install(IList<IModelBinderProvider> providers)
    {
        if (!providers.Any(provider => provider is ValueModelBinderProvider))
        {
            providers.Insert(IndexOf(providers, ValueModelBinderProvider.Supersedes), new ValueModelBinderProvider());
        }

        if (!providers.Any(provider => provider is CompositeModelBinderProvider))
        {
            providers.Insert(IndexOf(providers, CompositeModelBinderProvider.Supersedes), new CompositeModelBinderProvider());
        }

        return providers;
    }

    public static IList<IValueProviderFactory> Install(IList<IValueProviderFactory> factories, IServiceProvider services)
    {
        if (factories.Any(factory => factory is QueryValueProviderFactory))
        {
            return factories;
        }

        // The reader depends on MVC's options, which are still being made.
        var reader = new Lazy<SourceReader>(services.GetRequiredService<SourceReader>);
        if (IndexOf<QueryStringValueProviderFactory>(factories) is var query && query < factories.Count)
        {
            factories[query] = new QueryValueProviderFactory(reader, factories[query]);
        }
        else
        {
            factories.Add(new QueryValueProviderFactory(reader, null));
        }

        if (IndexOf<FormValueProviderFactory>(factories) is var form && form < factories.Count)
        {
            factories.Insert(form + 1, new FormPairValueProviderFactory(reader));
            if (IndexOf<JQueryFormValueProviderFactory>(factories) is var jQuery && jQuery < factories.Count)
            {
                factories[jQuery] = new StockOnlyFormFactory(factories[jQuery]);
            }
        }

        return factories;
    }

    public void PostConfigure(string? name, MvcOptions mvc)
    {
        if (!options.Value.Enabled)
        {
            return;
        }

        Install(mvc.ModelBinderProviders);
        Install(mvc.ValueProviderFactories, services);

        // The validator must be able to walk whatever MaxDepth lets in. A limit that the app chose lowers ours instead.
        if (mvc.MaxValidationDepth == Settings.MvcDefaultDepth)
        {
            mvc.MaxValidationDepth = Math.Max(Settings.MvcDefaultDepth, options.Value.MaxDepth + Settings.DepthMargin);
        }

        if (options.Value.UnknownKeys == UnknownKeys.Reject)
        {
            mvc.Filters.Add(new UnknownKeysFilter(services));
        }
    }

    private static int IndexOf<TFactory>(IList<IValueProviderFactory> factories) => IndexOf(factories, factory => factory.GetType() == typeof(TFactory));

    private static int IndexOf<T>(IList<T> list, Func<T, bool> test) => list.TakeWhile(item => !test(item)).Count();
}
