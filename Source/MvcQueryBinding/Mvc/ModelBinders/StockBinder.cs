using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>Binds with the binders and the value providers that the app would have without this library.</summary>
internal sealed class StockBinder(BindingServices services, ModelMetadata metadata) : IModelBinder
{
    // The providers that look at the binding info all come before ours, and have passed on this model already.
    private IModelBinder Binder =>
        field ??= services.StockBinders.CreateBinder(new ModelBinderFactoryContext { Metadata = metadata });

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var root = bindingContext as DefaultModelBindingContext;
        var filtered = bindingContext.ValueProvider;
        var original = root?.OriginalValueProvider ?? filtered;
        bindingContext.ValueProvider = ValueProviderList.AsStock(filtered);
        root?.OriginalValueProvider = ValueProviderList.AsStock(original);
        await Binder.BindModelAsync(bindingContext);
        bindingContext.ValueProvider = filtered;
        root?.OriginalValueProvider = original;

        // Which keys the stock binders read is not known, so none under the model's name counts as unknown.
        foreach (var provider in ValueProviderList.Of(filtered, bindingContext.ModelName).OfType<PairValueProvider>())
        {
            KeyNode.At(provider.Source, [Segment.Split(bindingContext.ModelName)]).MarkUsed();
        }
    }
}
