namespace MvcQueryBinding.Providers;

/// <summary>
/// Takes the place of MVC's factory, so that the query is parsed once and only if it is read. It derives from that
/// factory for the sake of code that looks for it with <c>is</c> or <c>OfType</c>.
/// </summary>
internal sealed class QueryValueProviderFactory(Lazy<SourceReader> reader)
    : QueryStringValueProviderFactory,
        IValueProviderFactory
{
    Task IValueProviderFactory.CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var action = context.ActionContext;
        if (StockActions.Includes(action))
        {
            return CreateValueProviderAsync(context);
        }

        var replaced = QueryValueProvider.Replaced(action.HttpContext);
        if (replaced is null ? action.HttpContext.Request.QueryString.HasValue : replaced.Count > 0)
        {
            var form = context.ValueProviders is [FormPairValueProvider first, ..] ? first : null;
            context.ValueProviders.Add(new QueryValueProvider(action, replaced, reader.Value, form));
        }

        return Task.CompletedTask;
    }
}
