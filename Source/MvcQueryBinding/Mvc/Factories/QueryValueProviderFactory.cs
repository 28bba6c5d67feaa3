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
        if (StockActions.Includes(context.ActionContext))
        {
            // A cache must hear of it all the same, as it may share its path with other actions.
            reader.Value.BeforeBinding?.Invoke(context.ActionContext.HttpContext);
        }
        else if (neighbours.Has<QueryStringValueProviderFactory>(context.ActionContext, this, -1))
        {
            if (
                context.ActionContext.HttpContext.Request.Query.Count > 0
                && context.ValueProviders is [.., QueryStringValueProvider]
            )
            {
                context.ValueProviders.RemoveAt(context.ValueProviders.Count - 1);
            }

            Add(context);
        }

        return Task.CompletedTask;
    }

    /// <summary>Adds our provider, for a caller that has passed over MVC's factory.</summary>
    public void Add(ValueProviderFactoryContext context)
    {
        var (action, providers, sources) = (context.ActionContext, context.ValueProviders, reader.Value);
        sources.BeforeBinding?.Invoke(action.HttpContext);
        var (raw, replaced) = (
            action.HttpContext.Request.QueryString.Value ?? "",
            QueryValueProvider.Replaced(action.HttpContext)
        );
        if (replaced is null ? raw.Length > 0 : replaced.Count > 0)
        {
            providers.Add(
                new QueryValueProvider(
                    action,
                    raw,
                    replaced,
                    sources,
                    providers.Count > 0 ? providers[0] as FormPairValueProvider : null
                )
            );
        }
    }
}
