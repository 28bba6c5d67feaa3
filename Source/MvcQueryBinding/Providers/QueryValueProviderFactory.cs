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

        var rawQuery = action.HttpContext.Request.QueryString.Value ?? "";
        if (rawQuery.Length > 0 || QueryValueProvider.Replaced(action.HttpContext) is not null)
        {
            var provider = new QueryValueProvider(action, rawQuery, reader.Value);
            context.ValueProviders.Add(provider);
        }

        return Task.CompletedTask;
    }
}
