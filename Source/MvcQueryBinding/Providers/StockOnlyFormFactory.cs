namespace MvcQueryBinding.Providers;

/// <summary>Keeps MVC's jQuery form provider, which throws on an unclosed bracket, for the actions that ask for stock MVC.</summary>
internal sealed class StockOnlyFormFactory(IValueProviderFactory jQuery) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context) =>
        HasStockForm(context.ValueProviders) && StockActions.Includes(context.ActionContext)
            ? jQuery.CreateValueProviderAsync(context)
            : Task.CompletedTask;

    private static bool HasStockForm(IList<IValueProvider> providers)
    {
        for (var i = providers.Count - 1; i >= 0; i--)
        {
            if (providers[i] is FormValueProvider)
            {
                return true;
            }
        }

        return false;
    }
}
