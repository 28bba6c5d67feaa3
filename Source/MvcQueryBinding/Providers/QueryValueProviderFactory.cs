namespace MvcQueryBinding.Providers;

/// <summary>Takes the place of <see cref="QueryStringValueProviderFactory"/>, so that the query is parsed once and only if it is read.</summary>
internal sealed class QueryValueProviderFactory(Lazy<SourceReader> reader, IValueProviderFactory? stock) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        if (StockActions.Includes(action))
        {
            return stock?.CreateValueProviderAsync(context) ?? Task.CompletedTask;
        }

        var replaced = QueryValueProvider.Replaced(action.HttpContext);
        if (replaced is null ? action.HttpContext.Request.QueryString.HasValue : replaced.Count > 0)
        {
            context.ValueProviders.Add(new QueryValueProvider(action, replaced, reader.Value));
        }

        return Task.CompletedTask;
    }
}
