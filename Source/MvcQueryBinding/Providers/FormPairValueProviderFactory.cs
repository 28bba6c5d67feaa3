namespace MvcQueryBinding.Providers;

/// <summary>
/// Runs right after <see cref="FormValueProviderFactory"/> and swaps the provider that it added. That factory stays
/// in the list because actions that stream an upload remove it by type, and then the body must stay unread.
/// </summary>
internal sealed class FormPairValueProviderFactory(Lazy<SourceReader> reader) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        if (
            context.ValueProviders is [.., FormValueProvider stock] providers
            && stock.GetType() == typeof(FormValueProvider)
            && !StockActions.Includes(context.ActionContext)
        )
        {
            providers[^1] = new FormPairValueProvider(context.ActionContext, stock, reader.Value);
        }

        return Task.CompletedTask;
    }
}
