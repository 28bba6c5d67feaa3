using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Observing;

/// <summary>
/// One request to an observed action. Our factories leave MVC's value providers in place, and put here the ones that they
/// would have swapped in.
/// </summary>
internal sealed class ObservedRequest
{
    private readonly Dictionary<IValueProvider, PairValueProvider> _substitutes = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<object, PairValueProvider> _byContent = [];
    private readonly HashSet<DifferenceKind?> _counted;
    private bool? _hasOtherSpellings;

    private ObservedRequest(ActionContext action, ObservedRequest? earlier)
    {
        Action = Beside(action);
        _counted = earlier?._counted ?? [];
    }

    /// <summary>The context for our value providers. Its ModelState gets their error of a request that is over a limit.</summary>
    public ActionContext Action { get; }

    /// <summary>Where the results of the app's binders go, while stock MVC binds an observed model.</summary>
    public BinderResults? Recording { get; set; }

    /// <summary>Whether a key is spelled so that our value providers serve it under another key than MVC's do, as <c>ids[]</c> is.</summary>
    public bool HasOtherSpellings =>
        _hasOtherSpellings ??= _byContent.Values.Any(provider =>
            provider.Source.Pairs.ToArray().Any(CanonicalIndex.IsOtherSpelling)
        );

    /// <summary>An error page that is run for the same request has providers of its own, but is not counted again.</summary>
    public static ObservedRequest Of(ActionContext action)
    {
        var request = action.HttpContext.Features.Get<ObservedRequest>();
        if (request?.Action.ActionDescriptor != action.ActionDescriptor)
        {
            request = new ObservedRequest(action, earlier: request);
            action.HttpContext.Features.Set(request);
        }

        return request;
    }

    /// <summary>The same request, with a ModelState that the app never sees.</summary>
    public static ActionContext Beside(ActionContext action) =>
        new(action.HttpContext, action.RouteData, action.ActionDescriptor);

    /// <summary>Each call of <c>TryUpdateModelAsync</c> runs the factories again, so the same query or form gets the same provider.</summary>
    /// <param name="stock">MVC's provider.</param>
    /// <param name="content">The query or the form that it reads.</param>
    /// <param name="create">Makes ours.</param>
    public void Substitute(IValueProvider stock, object content, Func<PairValueProvider> create)
    {
        if (_byContent.TryGetValue(content, out var ours))
        {
            ours.Source.IsReused = true;
        }

        _substitutes[stock] = _byContent[content] = ours ?? create();
    }

    /// <summary>The providers that the action would have had.</summary>
    public CompositeValueProvider WithOurProviders(IValueProvider stock)
    {
        var providers = ValueProviderList
            .Of(stock, "")
            .Select(provider => _substitutes.GetValueOrDefault(provider) ?? provider)
            .ToArray();
        var hasOurForm = ValueProviderList.HasForm(providers);
        return new([.. providers.Where(provider => !(hasOurForm && provider is JQueryFormValueProvider))]);
    }

    /// <summary>False if the request has been counted for this kind already. Null stands for not being compared.</summary>
    public bool TryCount(DifferenceKind? kind) => _counted.Add(kind);
}
