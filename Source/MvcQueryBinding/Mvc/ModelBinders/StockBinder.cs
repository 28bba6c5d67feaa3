using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>Binds with the binders and the value providers that the app would have without this library.</summary>
internal sealed class StockBinder(BindingServices services, ModelMetadata metadata, bool isRecording = false) : IModelBinder
{
    /// <summary>The same for an observed action, where what the app's own binders give is recorded.</summary>
    public StockBinder Recording => field ??= new(services, metadata, isRecording: true);

    // No binding info is passed: the providers that look at it all come before ours, and have declined this model already.
    private IModelBinder Binder =>
        field ??= (isRecording ? services.RecordingBindersFor(metadata) : services.StockBinders).CreateBinder(
            new ModelBinderFactoryContext { Metadata = metadata }
        );

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var defaultContext = bindingContext as DefaultModelBindingContext;
        var filtered = bindingContext.ValueProvider;
        var original = defaultContext?.OriginalValueProvider ?? filtered;

        bindingContext.ValueProvider = ValueProviderList.AsStock(filtered);
        defaultContext?.OriginalValueProvider = ValueProviderList.AsStock(original);
        try
        {
            await Binder.BindModelAsync(bindingContext);
        }
        finally
        {
            // One of the app's binders may catch an exception and go on with this context.
            bindingContext.ValueProvider = filtered;
            defaultContext?.OriginalValueProvider = original;
        }

        // Which keys the stock binders read is not known, so none under the model's name counts as unknown.
        foreach (var provider in ValueProviderList.Of(filtered, bindingContext.ModelName).OfType<PairValueProvider>())
        {
            KeyNode.At(provider.Source, [Segment.Split(bindingContext.ModelName)]).MarkUsed();
        }
    }
}
