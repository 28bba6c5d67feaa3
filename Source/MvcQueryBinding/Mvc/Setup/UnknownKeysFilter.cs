using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Observing;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Setup;

/// <summary>Runs the unknown-key check once all of an action's parameters are bound. It is only added when keys are rejected.</summary>
internal sealed class UnknownKeysFilter(IServiceProvider services) : IActionFilter, IPageFilter, IOrderedFilter
{
    private readonly ConditionalWeakTable<ActionDescriptor, string[]> _readElsewhere = [];

    /// <summary>Just before the filter that answers an invalid ModelState with a 400.</summary>
    public int Order => -2001;

    private ActionScopes Scopes => field ??= services.GetRequiredService<ActionScopes>();

    public void OnActionExecuting(ActionExecutingContext context) => Check(context);

    public void OnPageHandlerExecuting(PageHandlerExecutingContext context) => Check(context);

    public void OnActionExecuted(ActionExecutedContext context) { }

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context) { }

    public void OnPageHandlerSelected(PageHandlerSelectedContext context) { }

    private void Check(ActionContext action)
    {
        if (!Scopes.For(action.ActionDescriptor).Settings.RejectsUnknownKeys)
        {
            return;
        }

        if (!Scopes.IsStock(action))
        {
            AddErrors(action);
            return;
        }

        if (Scopes.IsObserved(action) && action.ModelState.ErrorCount == 0)
        {
            var trial = ObservedRequest.Beside(action);
            AddErrors(trial);
            if (trial.ModelState.ErrorCount > 0)
            {
                services.GetRequiredService<DifferenceLog>().ReportUnknownKeys(action);
            }
        }
    }

    private void AddErrors(ActionContext action)
    {
        var bindingServices = Scopes.For(action.ActionDescriptor);
        EnsureQueryIsRead(action, bindingServices.Sources);
        var otherKeys = _readElsewhere.GetValue(action.ActionDescriptor, FindKeysReadElsewhere);
        UnknownKeyCheck.Report(action, bindingServices, otherKeys);
    }

    /// <summary>An action that binds nothing has not read its query, so its keys are not being tracked yet.</summary>
    private static void EnsureQueryIsRead(ActionContext action, SourceReader reader)
    {
        var http = action.HttpContext;
        if (TrackedSources.Of(http).Sources.Any(source => source.Origin == Origin.Query))
        {
            return;
        }

        // Asking the provider for its source reads the query and starts the tracking.
        var provider = new QueryValueProvider(
            action,
            http.Request.QueryString.Value ?? "",
            QueryValueProvider.GetReplacedQuery(http),
            reader
        );
        _ = provider.Source;
    }

    /// <summary>The key that chooses a page's handler, and those under a parameter with a binder of its own, which may go straight to the request.</summary>
    private string[] FindKeysReadElsewhere(ActionDescriptor action)
    {
        var keys = new List<string>();
        if (action is PageActionDescriptor)
        {
            keys.Add("handler");
        }

        foreach (var parameter in Scopes.For(action).Catalog.ParametersOf(action))
        {
            if (parameter.Slot.Plan.IsForeign && parameter.Slot.Name is { } name)
            {
                keys.Add(name.Declared);
            }
        }

        return [.. keys];
    }
}
