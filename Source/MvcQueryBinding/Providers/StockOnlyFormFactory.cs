namespace MvcQueryBinding.Providers;

/// <summary>Keeps MVC's jQuery form provider, which throws on an unclosed bracket, for the actions that ask for stock MVC.</summary>
internal sealed class StockOnlyFormFactory(IValueProviderFactory jQuery) : IValueProviderFactory
{
    public Task CreateValueProviderAsync(ValueProviderFactoryContext context) =>
        StockActions.Includes(context.ActionContext) && context.ValueProviders.Any(provider => provider is FormValueProvider)
            ? jQuery.CreateValueProviderAsync(context)
            : Task.CompletedTask;
}
