using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>The binder that both of our providers give to MVC.</summary>
internal sealed class PlannedBinder(Engine engine, Slot slot, StockBinder stock) : IModelBinder, IPlannedBinder
{
    public Slot Slot => slot;

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        ArgumentNullException.ThrowIfNull(bindingContext);
        var layers = new ProviderLayers(bindingContext.ValueProvider, bindingContext.ModelName ?? "");

        // MVC's header binder borrows the binder of the header's type, but the rules for URLs are not for headers.
        // Without our form there are no files to find by key.
        return
            ReferenceEquals(bindingContext.BindingSource, BindingSource.Header)
            || (slot.Plan.TakesFiles && !layers.HasForm)
            || (!layers.IsOursAlone && StockActions.Includes(bindingContext.ActionContext))
            ? stock.BindModelAsync(bindingContext)
            : RootBinder.BindAsync(bindingContext, engine, slot, layers);
    }
}
