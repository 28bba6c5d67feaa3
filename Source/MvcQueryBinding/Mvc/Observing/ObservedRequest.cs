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
    private readonly HashSet<DifferenceKind> _counted;

    private ObservedRequest(ActionContext action, ObservedRequest? earlier)
    {
        Action = Beside(action);
        _counted = earlier?._counted ?? [];
    }

    /// <summary>The context for our value providers. Its ModelState gets their refusal of a request that is over a limit.</summary>
    public ActionContext Action { get; }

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

    public void Substitute(IValueProvider stock, PairValueProvider ours) => _substitutes[stock] = ours;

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

    /// <summary>False if the request has been counted for this kind already.</summary>
    public bool TryCount(DifferenceKind kind) => _counted.Add(kind);
}
