using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Observing;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Runs right after <see cref="QueryStringValueProviderFactory"/> and swaps the provider that it added. That factory
/// stays in the list because apps remove or replace it by type, and then ours must do nothing either.
/// </summary>
/// <param name="services">Say how the action binds.</param>
/// <param name="neighbours">Tells whether MVC's factory has just run.</param>
internal sealed class QueryValueProviderFactory(FactoryServices services, FactoryNeighbours neighbours) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        var hasStockFactoryRun = neighbours.Has<QueryStringValueProviderFactory>(action, this, offset: -1);
        if (services.Scopes.IsStock(action))
        {
            if (hasStockFactoryRun && services.Scopes.IsObserved(action))
            {
                Observe(context);
            }

            return Task.CompletedTask;
        }

        if (!hasStockFactoryRun)
        {
            return Task.CompletedTask;
        }

        if (FindStockProvider(context) is not null)
        {
            context.ValueProviders.RemoveAt(context.ValueProviders.Count - 1);
        }

        Add(context);
        return Task.CompletedTask;
    }

    /// <summary>Adds our provider. <see cref="FactoryShortCut"/> calls this directly, having skipped MVC's factory.</summary>
    public void Add(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;

        var providers = context.ValueProviders;
        var form = providers.Count > 0 ? providers[0] as FormPairValueProvider : null;
        if (CreateProvider(action, form) is { } provider)
        {
            providers.Add(provider);
        }
    }

    // MVC's factory adds no provider for an empty query.
    private static QueryStringValueProvider? FindStockProvider(ValueProviderFactoryContext context) =>
        context.ValueProviders is [.., QueryStringValueProvider stock]
        && context.ActionContext.HttpContext.Request.Query.Count > 0
            ? stock
            : null;

    private void Observe(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        var observed = ObservedRequest.Of(action);
        if (FindStockProvider(context) is { } stock && CreateProvider(observed.Action, form: null) is { } ours)
        {
            observed.Substitute(stock, action.HttpContext.Request.Query, () => ours);
        }

        services.Differences.NoteAppBinders(action);
    }

    /// <summary>Null if the request has no query.</summary>
    private QueryValueProvider? CreateProvider(ActionContext action, FormPairValueProvider? form)
    {
        var raw = action.HttpContext.Request.QueryString.Value ?? "";
        var replaced = QueryValueProvider.GetReplacedQuery(action.HttpContext);
        var hasQuery = replaced is null ? raw.Length > 0 : replaced.Count > 0;
        return hasQuery ? new(action, raw, replaced, services.Scopes.For(action.ActionDescriptor).Sources, form) : null;
    }
}
