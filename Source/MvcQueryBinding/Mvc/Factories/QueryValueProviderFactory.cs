using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Factories;

/// <summary>
/// Runs right after <see cref="QueryStringValueProviderFactory"/> and swaps the provider that it added. That factory
/// stays in the list because apps remove or replace it by type, and then ours must do nothing either.
/// </summary>
/// <param name="reader">Reads the query.</param>
/// <param name="neighbours">Tells whether MVC's factory has just run.</param>
internal sealed class QueryValueProviderFactory(Lazy<SourceReader> reader, FactoryNeighbours neighbours) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        if (StockActions.Includes(action))
        {
            // The response cache must still be told of the request, because the action may share its path with others.
            reader.Value.BeforeBinding?.Invoke(action.HttpContext);
            return Task.CompletedTask;
        }

        if (!neighbours.Has<QueryStringValueProviderFactory>(action, this, offset: -1))
        {
            return Task.CompletedTask;
        }

        // MVC's factory adds no provider for an empty query.
        var providers = context.ValueProviders;
        if (providers is [.., QueryStringValueProvider] && action.HttpContext.Request.Query.Count > 0)
        {
            providers.RemoveAt(providers.Count - 1);
        }

        Add(context);
        return Task.CompletedTask;
    }

    /// <summary>Adds our provider. <see cref="FactoryShortCut"/> calls this directly, having skipped MVC's factory.</summary>
    public void Add(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        var sourceReader = reader.Value;
        sourceReader.BeforeBinding?.Invoke(action.HttpContext);

        var raw = action.HttpContext.Request.QueryString.Value ?? "";
        var replaced = QueryValueProvider.GetReplacedQuery(action.HttpContext);
        var hasQuery = replaced is null ? raw.Length > 0 : replaced.Count > 0;
        if (!hasQuery)
        {
            return;
        }

        var providers = context.ValueProviders;
        var form = providers.Count > 0 ? providers[0] as FormPairValueProvider : null;
        providers.Add(new QueryValueProvider(action, raw, replaced, sourceReader, form));
    }
}
