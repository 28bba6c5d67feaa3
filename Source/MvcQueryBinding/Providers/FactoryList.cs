using Microsoft.Extensions.DependencyInjection;

namespace MvcQueryBinding.Providers;

internal static class FactoryList
{
    /// <summary>Puts our factories where the stock ones stand, so that the order of precedence stays the same.</summary>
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

    private static int IndexOf<TFactory>(IList<IValueProviderFactory> factories) =>
        factories.TakeWhile(factory => factory.GetType() != typeof(TFactory)).Count();
}
