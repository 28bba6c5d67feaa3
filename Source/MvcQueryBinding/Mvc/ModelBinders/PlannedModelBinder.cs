using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>The binder that both of our providers give to MVC. It passes each request to a <see cref="RootBinder"/>, or to MVC's own binder.</summary>
internal sealed class PlannedModelBinder(BindingServices services, Declaration declaration, Plan plan, StockBinder stock)
    : IModelBinder,
        IPlannedBinder
{
    private DirectBinding? _direct;

    public Slot Slot => Root.Slot;

    /// <summary>Made on first use, because a member's binder is often created only to find out which provider claims the member.</summary>
    public RootBinder Root => field ??= new(services, new Slot(declaration, plan, services.Settings));

    /// <summary>Only the last result is cached. MVC makes a binder for each parameter, so there is nearly always just one.</summary>
    public DirectBinding Direct(ParameterDescriptor parameter, ModelMetadata metadata)
    {
        var cached = _direct;
        if (cached is not null && cached.Parameter == parameter && ReferenceEquals(cached.Metadata, metadata))
        {
            return cached;
        }

        var created = new DirectBinding(Root, parameter, metadata);
        _direct = created;
        return created;
    }

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        ArgumentNullException.ThrowIfNull(bindingContext);
        var providers = ValueProviderList.Of(bindingContext.ValueProvider, bindingContext.ModelName ?? "");
        if (IsForStock(bindingContext.ActionContext, bindingContext.BindingSource, providers))
        {
            return stock.BindModelAsync(bindingContext);
        }

        return Root.BindModelAsync(bindingContext, providers);
    }

    /// <summary>Whether this request has to go to the binder that MVC would use without this library.</summary>
    public bool IsForStock(ActionContext? action, BindingSource? source, IValueProvider[] providers)
    {
        // MVC's header binder borrows the binder of the header's type, but the rules for URLs are not for headers.
        if (ReferenceEquals(source, BindingSource.Header) || IsHeaderProvider(providers))
        {
            return true;
        }

        // Files can only be found by key in our own form provider.
        if (plan.TakesFiles && !ValueProviderList.HasForm(providers))
        {
            return true;
        }

        // Perf: a stock action never has a provider of ours, so finding one saves the search of the action's metadata.
        return providers is not [.., PairValueProvider] && StockActions.Includes(action);
    }

    // If a convention set the source to Header, the header binder's nested scope has lost it. Only its value provider shows it then.
    private static bool IsHeaderProvider(IValueProvider[] providers) =>
        providers is [not PairValueProvider] && providers[0].GetType().DeclaringType == typeof(HeaderModelBinder);
}
