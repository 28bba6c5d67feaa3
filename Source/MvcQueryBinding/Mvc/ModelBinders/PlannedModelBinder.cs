using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>The binder that both of our providers give to MVC.</summary>
internal sealed class PlannedModelBinder(BindingServices services, Declaration declaration, Plan plan, StockBinder stock)
    : IModelBinder,
        IPlannedBinder
{
    private DirectBinding? _direct;

    public Slot Slot => Root.Slot;

    /// <summary>Made on first use. For a member, the provider is only asked whose it is.</summary>
    public RootBinder Root => field ??= new(services, new Slot(declaration, plan, services.Settings));

    /// <summary>MVC makes a binder for each parameter, so the last one asked for is nearly always the only one.</summary>
    public DirectBinding Direct(ParameterDescriptor parameter, ModelMetadata metadata) =>
        _direct is { } known && known.Parameter == parameter && ReferenceEquals(known.Metadata, metadata)
            ? known
            : _direct = new(Root, parameter, metadata);

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        ArgumentNullException.ThrowIfNull(bindingContext);
        var providers = ValueProviderList.Of(bindingContext.ValueProvider, bindingContext.ModelName ?? "");
        return IsForStock(bindingContext.ActionContext, bindingContext.BindingSource, providers)
            ? stock.BindModelAsync(bindingContext)
            : Root.BindModelAsync(bindingContext, providers);
    }

    /// <summary>
    /// MVC's header binder borrows the binder of the header's type, but the rules for URLs are not for headers. Without
    /// our form there are no files to find by key. A stock action never has a provider of ours.
    /// </summary>
    public bool IsForStock(ActionContext? action, BindingSource? source, IValueProvider[] providers) =>
        ReferenceEquals(source, BindingSource.Header)
        || (providers is [not PairValueProvider and var only] && IsForHeader(only))
        || (plan.TakesFiles && !ValueProviderList.HasForm(providers))
        || (providers is not [.., PairValueProvider] && StockActions.Includes(action));

    // Where a convention set the source, the header binder's nested scope has lost it, and only its provider tells.
    private static bool IsForHeader(IValueProvider provider) => provider.GetType().DeclaringType == typeof(HeaderModelBinder);
}
