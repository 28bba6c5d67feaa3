using MvcQueryBinding.Keys;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Binds with the binders and the value providers that the app would have without this library.</summary>
internal sealed class StockBinder(Engine engine, ModelMetadata metadata) : IModelBinder
{
    // The providers that look at the binding info all come before ours, and have passed on this model already.
    private readonly Lazy<IModelBinder> _binder = new(() =>
        engine.StockBinders.CreateBinder(new ModelBinderFactoryContext { Metadata = metadata })
    );

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = bindingContext as DefaultModelBindingContext;
        var filtered = bindingContext.ValueProvider;
        var original = root?.OriginalValueProvider;
        bindingContext.ValueProvider = AsStock(filtered);
        root?.OriginalValueProvider = AsStock(original ?? filtered);
        await _binder.Value.BindModelAsync(bindingContext);
        bindingContext.ValueProvider = filtered;
        root?.OriginalValueProvider = original ?? filtered;

        // Which keys the stock binders read is not known, so none under the model's name counts as unknown.
        new ProviderLayers(filtered, bindingContext.ModelName)
            .At([Segment.Split(bindingContext.ModelName)])
            .MarkUsed();
    }

    private static IValueProvider AsStock(IValueProvider provider)
    {
        var layers =
            provider is CompositeValueProvider composite && composite.GetType() == typeof(CompositeValueProvider)
                ? composite
                : [provider];
        return !layers.Any(layer => layer is PairValueProvider)
            ? provider
            : new CompositeValueProvider(
                [
                    .. layers.Select(layer => (layer as PairValueProvider)?.AsStock() ?? layer),
                    .. layers.OfType<FormPairValueProvider>().Select(form => form.AsStockJQuery()).OfType<IValueProvider>(),
                ]
            );
    }
}
