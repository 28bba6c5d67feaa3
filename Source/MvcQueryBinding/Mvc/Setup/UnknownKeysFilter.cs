using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Routing;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Setup;

/// <summary>Runs the unknown-key check once all of an action's parameters are bound. It is only added when keys are rejected.</summary>
internal sealed class UnknownKeysFilter(IServiceProvider services) : IActionFilter, IPageFilter, IOrderedFilter
{
    private readonly ConditionalWeakTable<ActionDescriptor, string[]> _readElsewhere = [];

    /// <summary>Just before the filter that answers an invalid ModelState with a 400.</summary>
    public int Order => -2001;

    public void OnActionExecuting(ActionExecutingContext context) => Check(context);

    public void OnPageHandlerExecuting(PageHandlerExecutingContext context) => Check(context);

    public void OnActionExecuted(ActionExecutedContext context) { }

    public void OnPageHandlerExecuted(PageHandlerExecutedContext context) { }

    public void OnPageHandlerSelected(PageHandlerSelectedContext context) { }

    private void Check(ActionContext action)
    {
        if (StockActions.Includes(action))
        {
            return;
        }

        // An action that binds nothing has not read its query yet.
        var reader = services.GetRequiredService<SourceReader>();
        var tracked = TrackedSources.Of(action.HttpContext);
        if (!tracked.Sources.Any(source => source.Origin == Origin.Query))
        {
            _ = new QueryValueProvider(
                action,
                action.HttpContext.Request.QueryString.Value ?? "",
                QueryValueProvider.Replaced(action.HttpContext),
                reader
            ).Source;
        }

        UnknownKeyCheck.Report(
            action,
            services.GetRequiredService<BindingServices>(),
            _readElsewhere.GetValue(action.ActionDescriptor, descriptor => [.. KeysReadElsewhere(descriptor)])
        );
    }

    /// <summary>The keys that routing reads, and those under a parameter with a binder of its own, which may go straight to the request.</summary>
    private IEnumerable<string> KeysReadElsewhere(ActionDescriptor action) =>
        QueryCondition
            .AllOf(action.EndpointMetadata)
            .Select(condition => condition.Name)
            .Concat(action is PageActionDescriptor ? ["handler"] : [])
            .Concat(
                services
                    .GetRequiredService<BindingServices>()
                    .Catalog.ParametersOf(action)
                    .Where(parameter => parameter.Slot.Plan.IsForeign)
                    .Select(parameter => parameter.Slot.Name?.Declared)
                    .OfType<string>()
            );
}
