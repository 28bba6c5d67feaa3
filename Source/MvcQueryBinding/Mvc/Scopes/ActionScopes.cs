using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.RazorPages;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Errors;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Scopes;

/// <summary>
/// Says how each action binds: with the app's options, with those of its scope or package, or as in stock MVC. Everything that
/// is given an action asks here. Each set of options has services of its own, so the engine knows nothing of scopes.
/// </summary>
/// <param name="options">The app's options.</param>
/// <param name="app">The services for those.</param>
/// <param name="createServices">Makes the services for other options.</param>
internal sealed class ActionScopes(
    QueryBindingOptions options,
    BindingServices app,
    Func<QueryBindingOptions, BindingServices> createServices
)
{
    private readonly ConcurrentDictionary<Choice, Lazy<BindingServices>> _byChoice = [];
    private readonly ConditionalWeakTable<ActionDescriptor, BindingServices> _byAction = [];
    private bool _hasOtherOptions = options.Scopes.Count > 0;

    public BindingServices App => app;

    public bool BindsAnyAction { get; } = options.BindsAnyAction();

    public IEnumerable<BindingServices> All => _byChoice.Values.Select(services => services.Value).Prepend(app);

    /// <summary>Parses a query whose action is not known yet, so that it has every pair that any action could read.</summary>
    public SourceReader AnyActionsSources =>
        field ??= ServicesFor(
            new Choice(options.Scopes.Find(scope => options.For(scope).FieldMarkers), IsPackage: false)
        ).Sources;

    /// <summary>The controller or page model, if the action has one.</summary>
    public static Type? HandlerOf(ActionDescriptor action) =>
        action switch
        {
            ControllerActionDescriptor controller => controller.ControllerTypeInfo,
            CompiledPageActionDescriptor page => page.HandlerTypeInfo,
            _ => null,
        };

    /// <summary>Is called at start-up if any action came in a package. Until then, an app without scopes looks nothing up.</summary>
    public void ExpectPackages() => _hasOtherOptions = true;

    public BindingServices For(ActionDescriptor? action)
    {
        if (!_hasOtherOptions || action is null)
        {
            return app;
        }

        return _byAction.TryGetValue(action, out var known) ? known : _byAction.GetValue(action, Choose);
    }

    /// <summary>Whether the action gets stock MVC's answer, be it by <see cref="StockBindingAttribute"/> or by its options.</summary>
    public bool IsStock(ActionDescriptor action) => !For(action).Settings.IsEnabled || HasStockBindingAttribute(action);

    /// <summary>The same for a request. A manual call and a trial always use our binders.</summary>
    public bool IsStock(ActionContext? action) => IsOfAction(action) && IsStock(action!.ActionDescriptor);

    /// <summary>Whether the action gets stock MVC's answer only because the library is observing it.</summary>
    public bool IsObserved(ActionDescriptor action) => For(action).Settings.IsObserving && !HasStockBindingAttribute(action);

    public bool IsObserved(ActionContext? action) => IsOfAction(action) && IsObserved(action!.ActionDescriptor);

    private static bool IsOfAction(ActionContext? action) =>
        action is { ActionDescriptor: not null } and not (IManualContext or ITrialContext);

    private static bool HasStockBindingAttribute(ActionDescriptor action) =>
        action.EndpointMetadata?.Any(item => item is StockBindingAttribute) == true;

    private BindingServices Choose(ActionDescriptor action)
    {
        var scope = HandlerOf(action) is { } handler ? options.Scopes.Find(candidate => candidate.Fits(handler)) : null;
        return ServicesFor(new Choice(scope, IsPackage: PackageAssemblies.Of(action) is not null));
    }

    private BindingServices ServicesFor(Choice choice)
    {
        if (choice is { Scope: null, IsPackage: false })
        {
            return app;
        }

        return _byChoice
            .GetOrAdd(choice, new Lazy<BindingServices>(() => createServices(options.For(choice.Scope, choice.IsPackage))))
            .Value;
    }

    private sealed record Choice(OptionsScope? Scope, bool IsPackage);
}
