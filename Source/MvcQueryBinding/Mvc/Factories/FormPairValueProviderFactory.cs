using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Observing;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Runs right after <see cref="FormValueProviderFactory"/> and swaps the provider that it added. That factory stays
/// in the list because actions that stream an upload remove it by type, and then the body must stay unread.
/// </summary>
internal sealed class FormPairValueProviderFactory(FactoryServices services, FactoryNeighbours neighbours) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        var providers = context.ValueProviders;
        if (providers.Count == 0 || FindForm(action.HttpContext) is not { } form)
        {
            return Task.CompletedTask;
        }

        if (FindStockProvider(action, providers) is not { } stock)
        {
            return Task.CompletedTask;
        }

        var sources = services.Scopes.For(action.ActionDescriptor).Sources;
        if (!services.Scopes.IsStock(action))
        {
            providers[providers.IndexOf(stock)] = new FormPairValueProvider(action, form, stock, sources);
        }
        else if (services.Scopes.IsObserved(action))
        {
            var observed = ObservedRequest.Of(action);
            observed.Substitute(stock, form, () => new FormPairValueProvider(observed.Action, form, stock, sources));
        }

        return Task.CompletedTask;
    }

    // MVC's factory has read the form if there is one, but the feature does not keep an empty one.
    private static IFormCollection? FindForm(HttpContext http)
    {
        if (http.Features[typeof(IFormFeature)] is IFormFeature { Form: { } form })
        {
            return form;
        }

        return http.Request.HasFormContentType ? FormCollection.Empty : null;
    }

    // The provider's class is not enough to go by: a factory of the app's may make the same class, with changed values.
    private FormValueProvider? FindStockProvider(ActionContext action, IList<IValueProvider> providers)
    {
        if (neighbours.Has<FormValueProviderFactory>(action, this, offset: -1))
        {
            return providers[^1] as FormValueProvider;
        }

        var candidates = providers.OfType<FormValueProvider>().ToArray();
        var isFromStockFactory = candidates.Length == 1 && neighbours.HasBefore<FormValueProviderFactory>(action, this);
        return isFromStockFactory ? candidates[0] : null;
    }
}
