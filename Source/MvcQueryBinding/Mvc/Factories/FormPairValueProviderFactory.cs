using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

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
        if (providers.Count == 0 || !action.HttpContext.Request.HasFormContentType || StockActions.Includes(action))
        {
            return Task.CompletedTask;
        }

        if (ProviderOfMvc(action, providers) is { } stock)
        {
            providers[providers.IndexOf(stock)] = new FormPairValueProvider(action, stock, reader.Value);
        }

        return Task.CompletedTask;
    }

    // The app's own factory may make the same class of provider, with values that it has changed.
    private FormValueProvider? ProviderOfMvc(ActionContext action, IList<IValueProvider> providers)
    {
        if (neighbours.Has<FormValueProviderFactory>(action, this, -1))
        {
            return providers[^1] as FormValueProvider;
        }

        var candidates = providers.OfType<FormValueProvider>().ToArray();
        return candidates.Length == 1 && neighbours.HasBefore<FormValueProviderFactory>(action, this) ? candidates[0] : null;
    }
}
