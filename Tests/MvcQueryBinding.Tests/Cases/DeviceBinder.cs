using Microsoft.AspNetCore.Mvc.ModelBinding;
using static MvcQueryBinding.Tests.Cases.SafetyController;

namespace MvcQueryBinding.Tests.Cases;

/// <summary>Chooses a derived type, and hands it to that type's own binder.</summary>
public class DeviceBinder(ModelMetadata? laptop = null, IModelBinder? inner = null) : IModelBinderProvider, IModelBinder
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        if (context.Metadata.ModelType != typeof(Device))
        {
            return null;
        }

        var metadata = context.MetadataProvider.GetMetadataForType(typeof(Laptop));
        return new DeviceBinder(metadata, context.CreateBinder(metadata));
    }

    public async Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var context = bindingContext;
        if (context.ValueProvider.GetValue(ModelNames.CreatePropertyModelName(context.ModelName, "Kind")).FirstValue != "laptop")
        {
            return;
        }

        var derived = DefaultModelBindingContext.CreateBindingContext(
            context.ActionContext,
            context.ValueProvider,
            laptop!,
            null,
            context.ModelName
        );
        await inner!.BindModelAsync(derived);
        context.Result = derived.Result;
        if (derived.Result.Model is { } model)
        {
            context.ValidationState[model] = new() { Metadata = laptop! };
        }
    }
}
