using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Providers;

/// <summary>
/// Runs right after <see cref="QueryStringValueProviderFactory"/> and swaps the provider that it added. That factory
/// stays in the list because apps remove or replace it by type, and then ours must do nothing either.
/// </summary>
/// <param name="reader">Reads the query.</param>
/// <param name="installedIn">The list that it was put into. An action has a copy, which its filters may have changed.</param>
internal sealed class QueryValueProviderFactory(Lazy<SourceReader> reader, IList<IValueProviderFactory> installedIn)
    : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var factories = context.ActionContext switch
        {
            ControllerContext controller when controller.ValueProviderFactories.Contains(this) =>
                controller.ValueProviderFactories,
            PageContext page when page.ValueProviderFactories.Contains(this) => page.ValueProviderFactories,
            _ => installedIn,
        };
        if (
            factories.IndexOf(this) is > 0 and var position
            && factories[position - 1].GetType() == typeof(QueryStringValueProviderFactory)
            && !StockActions.Includes(context.ActionContext)
        )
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
