using Microsoft.Extensions.DependencyInjection;

namespace MvcQueryBinding.Providers;

internal static class FactoryList
{
    /// <summary>Puts our factories where the stock ones stand, so that the order of precedence stays the same. An app that has removed one gets none of ours.</summary>
    public static void Install(IList<IValueProviderFactory> factories, IServiceProvider services)
    {
        // The reader depends on MVC's options, which are still being made.
        var reader = new Lazy<SourceReader>(services.GetRequiredService<SourceReader>);
        if (IndexOf<QueryStringValueProviderFactory>(factories) is >= 0 and var query)
        {
            factories[query] = new QueryValueProviderFactory(reader);
        }

        if (
            IndexOf<FormValueProviderFactory>(factories) is >= 0 and var form
            && IndexOf<FormPairValueProviderFactory>(factories) < 0
        )
        {
            factories.Insert(form + 1, new FormPairValueProviderFactory(reader));
            if (IndexOf<JQueryFormValueProviderFactory>(factories) is >= 0 and var jQuery)
            {
                factories[jQuery] = new StockOnlyFormFactory(factories[jQuery]);
            }
        }
    }

    /// <summary>A copy that reads the query and the form our way, whatever MVC's actions do.</summary>
    public static IList<IValueProviderFactory> WithOurs(IList<IValueProviderFactory> factories, IServiceProvider services)
    {
        var copy = factories.ToList();
        if (IndexOf<QueryStringValueProviderFactory>(copy) < 0 && IndexOf<QueryValueProviderFactory>(copy) < 0)
        {
            copy.Add(new QueryStringValueProviderFactory());
        }

        Install(copy, services);
        return copy;
    }

    public static int IndexOf<TFactory>(IList<IValueProviderFactory> factories)
    {
        for (var i = 0; i < factories.Count; i++)
        {
            if (factories[i].GetType() == typeof(TFactory))
            {
                return i;
            }
        }

        return -1;
    }
}
