using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// The binder that both of our providers give to MVC. It passes each request to the <see cref="RootBinder"/> for the action's
/// options, or to MVC's own binder.
/// </summary>
internal sealed class PlannedModelBinder(
    ActionScopes scopes,
    Observer observer,
    Declaration declaration,
    Plan plan,
    StockBinder stock
) : IModelBinder, IPlannedBinder
{
    private DirectBinding? _direct;

    public Plan Plan => plan;

    /// <summary>For the app's own options. A member's binder is often created only to find out who claims it, so this is made late.</summary>
    public RootBinder Root => field ??= CreateRoot(scopes.App);

    private ConcurrentDictionary<BindingServices, RootBinder> ScopedRoots => field ??= [];

    public Slot SlotIn(PlanCatalog catalog) => RootFor(scopes.All.First(services => services.Catalog == catalog)).Slot;

    /// <summary>Only the last result is cached. MVC makes a binder for each parameter, so there is nearly always just one.</summary>
    public DirectBinding Direct(ActionContext action, ParameterDescriptor parameter, ModelMetadata metadata)
    {
        var services = scopes.For(action.ActionDescriptor);
        var cached = _direct;
        if (cached?.Parameter == parameter && ReferenceEquals(cached.Metadata, metadata) && cached.Root.Services == services)
        {
            return cached;
        }

        var created = new DirectBinding(RootFor(services), parameter, metadata, Caller.Action);
        _direct = created;
        return created;
    }

    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        ArgumentNullException.ThrowIfNull(bindingContext);
        var (action, source) = (bindingContext.ActionContext, bindingContext.BindingSource);
        var providers = ValueProviderList.Of(bindingContext.ValueProvider, bindingContext.ModelName ?? "");
        if (!IsForStock(action, source, providers))
        {
            return RootFor(scopes.For(action?.ActionDescriptor)).BindModelAsync(bindingContext, providers);
        }

        var root = RootFor(scopes.For(action?.ActionDescriptor));
        var isHeader = IsHeader(source, providers);
        if (isHeader && HeaderBinding.IsLeftToMvc(root.Slot.Plan))
        {
            return stock.BindModelAsync(bindingContext);
        }

        if (isHeader && !scopes.IsStock(action))
        {
            return HeaderBinding.BindModelAsync(bindingContext, root, stock, isKnownToMvc: IsHeaderProvider(providers));
        }

        if (scopes.IsObserved(action))
        {
            return observer.BindModelAsync(bindingContext, root, ours: this, isHeader ? stock : stock.Recording);
        }

        return stock.BindModelAsync(bindingContext);
    }

    /// <summary>Whether this request has to go to the binder that MVC would use without this library.</summary>
    public bool IsForStock(ActionContext? action, BindingSource? source, IValueProvider[] providers)
    {
        // MVC's header binder borrows the binder of the header's type, but the rules for URLs are not for headers.
        if (IsHeader(source, providers))
        {
            return true;
        }

        // Files can only be found by key in our own form provider.
        if (plan.TakesFiles && !ValueProviderList.HasForm(providers))
        {
            return true;
        }

        // Perf: a stock action never has a provider of ours, so finding one saves the search of the action's metadata.
        return providers is not [.., PairValueProvider] && scopes.IsStock(action);
    }

    // If a convention set the source to Header, the header binder's nested scope has lost it. Only its value provider shows it then.
    private static bool IsHeader(BindingSource? source, IValueProvider[] providers) =>
        ReferenceEquals(source, BindingSource.Header) || IsHeaderProvider(providers);

    private static bool IsHeaderProvider(IValueProvider[] providers) =>
        providers is [not PairValueProvider] && providers[0].GetType().DeclaringType == typeof(HeaderModelBinder);

    private RootBinder RootFor(BindingServices services) =>
        services == scopes.App ? Root : ScopedRoots.GetOrAdd(services, CreateRoot);

    private RootBinder CreateRoot(BindingServices services)
    {
        var own =
            services == scopes.App ? plan : services.Catalog.PlanFor(declaration.Receiver.ModelType, PlanHints.Of(declaration))!;
        return new RootBinder(services, new Slot(declaration, own, services.Settings));
    }
}
