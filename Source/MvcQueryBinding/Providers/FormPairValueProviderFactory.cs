namespace MvcQueryBinding.Providers;

/// <summary>
/// Runs right after <see cref="FormValueProviderFactory"/> and swaps the provider that it added. That factory stays
/// in the list because actions that stream an upload remove it by type, and then the body must stay unread.
/// </summary>
internal sealed class FormPairValueProviderFactory(Lazy<SourceReader> reader, FactoryNeighbours neighbours)
    : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var (action, providers) = (context.ActionContext, context.ValueProviders);
        if (providers is not [.., FormValueProvider stock] || StockActions.Includes(action))
        {
            return Task.CompletedTask;
        }

        // The app's own factory may make the same class of provider, with values that it has changed.
        var isMadeByMvc =
            action.HttpContext.Request.HasFormContentType && neighbours.Has<FormValueProviderFactory>(action, this, -1);
        if (isMadeByMvc)
        {
            providers[^1] = new FormPairValueProvider(action, stock, reader.Value);
        }

        return Task.CompletedTask;
    }
}
