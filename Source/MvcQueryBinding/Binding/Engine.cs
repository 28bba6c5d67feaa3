using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Binding;

/// <summary>The services that all binders of one app share.</summary>
/// <param name="Catalog">The plans.</param>
/// <param name="Validation">What each slot needs of the validator.</param>
/// <param name="StockBinders">Makes binders from the app's providers without ours.</param>
/// <param name="Providers">The app's binder providers with ours among them.</param>
/// <param name="Loggers">For the stock binders that we make ourselves.</param>
internal sealed record Engine(
    PlanCatalog Catalog,
    ValidationNeeds Validation,
    IModelBinderFactory StockBinders,
    IList<IModelBinderProvider> Providers,
    ILoggerFactory Loggers
)
{
    /// <summary>Finds a file for a model that is not bound from the form, such as a <c>[FromQuery]</c> one.</summary>
    public IModelBinder StockFileBinder { get; } = new FormFileModelBinder(Loggers);

    /// <summary>For the binders that attributes name, which MVC makes itself. A call by hand may have no app behind it.</summary>
    public static Engine Of(ModelBindingContext context) =>
        (context.ActionContext as HandContext)?.Engine
        ?? context.HttpContext.RequestServices.GetService<Engine>() ?? throw new InvalidOperationException(
            $"Binding '{context.FieldName}' needs a call to AddQueryBinding()."
        );
}
