namespace MvcQueryBinding.Factories;

/// <summary>Edits a list of value provider factories: MVC's own at set-up, and a copy of it for manual binding.</summary>
internal static class FactoryList
{
    /// <summary>Puts each of our factories after the stock one that it follows, so that the order of precedence stays the same. An app that has removed one gets none of ours.</summary>
    public static void Install(IList<IValueProviderFactory> factories, IServiceProvider services)
    {
        var ours = new FactoryServices(services);
        var neighbours = new FactoryNeighbours(factories);
        InstallQueryFactory(factories, ours, neighbours);
        InstallFormFactories(factories, ours, neighbours);
    }

    /// <summary>A copy that reads the query and the form our way, whatever MVC's actions do.</summary>
    public static IList<IValueProviderFactory> WithOurs(IList<IValueProviderFactory> factories, IServiceProvider services)
    {
        var copy = factories.Where(factory => factory.GetType().Assembly != typeof(FactoryList).Assembly).ToList();
        if (IndexOf<QueryStringValueProviderFactory>(copy) < 0)
        {
            copy.Add(new QueryStringValueProviderFactory());
        }

        Install(copy, services);
        return copy;
    }

    /// <summary>Whether it is one of MVC's factories for forms, or one of ours that follow them.</summary>
    public static bool ReadsForm(IValueProviderFactory factory) =>
        factory is FormPairValueProviderFactory or FormFileValueProviderFactory
        || factory.GetType() == typeof(FormValueProviderFactory)
        || IsForJQueryForm(factory);

    /// <summary>Whether it is MVC's jQuery form factory, or one of the two that stand around it.</summary>
    public static bool IsForJQueryForm(IValueProviderFactory factory) =>
        factory is JQueryFormBypass.Start or JQueryFormBypass.End || factory.GetType() == typeof(JQueryFormValueProviderFactory);

    private static void InstallQueryFactory(
        IList<IValueProviderFactory> factories,
        FactoryServices services,
        FactoryNeighbours neighbours
    )
    {
        var stockIndex = IndexOf<QueryStringValueProviderFactory>(factories);
        if (stockIndex >= 0 && IndexOf<QueryValueProviderFactory>(factories) < 0)
        {
            factories.Insert(stockIndex + 1, new QueryValueProviderFactory(services, neighbours));
        }
    }

    private static void InstallFormFactories(
        IList<IValueProviderFactory> factories,
        FactoryServices services,
        FactoryNeighbours neighbours
    )
    {
        var stockIndex = IndexOf<FormValueProviderFactory>(factories);
        if (stockIndex < 0 || IndexOf<FormPairValueProviderFactory>(factories) >= 0)
        {
            return;
        }

        factories.Insert(stockIndex + 1, new FormPairValueProviderFactory(services, neighbours));

        var jQueryIndex = IndexOf<JQueryFormValueProviderFactory>(factories);
        if (jQueryIndex >= 0)
        {
            factories.Insert(jQueryIndex + 1, new JQueryFormBypass.End());
            factories.Insert(jQueryIndex, new JQueryFormBypass.Start(neighbours));
        }
    }

    private static int IndexOf<TFactory>(IList<IValueProviderFactory> factories)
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
