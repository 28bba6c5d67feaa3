using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Validation;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// Perf: takes the place of MVC's <see cref="ParameterBinder"/>, to save its fixed cost for each parameter. It only calls the
/// binder that our providers returned, and leaves the parameter to MVC wherever the result could differ.
/// </summary>
internal sealed class DirectParameterBinder(
    IModelMetadataProvider metadataProvider,
    IModelBinderFactory binders,
    IObjectModelValidator validator,
    IOptions<MvcOptions> options,
    ILoggerFactory loggers
) : ParameterBinder(metadataProvider, binders, validator, options, loggers)
{
    // A ParameterBinder logs under the name of its class, so calling the base class would change MVC's log category.
    private readonly ParameterBinder _stock = new(metadataProvider, binders, validator, options, loggers);
    private readonly ILogger _stockLogger = loggers.CreateLogger(typeof(ParameterBinder).FullName!);

    public override ValueTask<ModelBindingResult> BindModelAsync(
        ActionContext actionContext,
        IModelBinder modelBinder,
        IValueProvider valueProvider,
        ParameterDescriptor parameter,
        ModelMetadata metadata,
        object? value,
        object? container
    )
    {
        ValueTask<ModelBindingResult> BindWithMvcAsync() =>
            _stock.BindModelAsync(actionContext, modelBinder, valueProvider, parameter, metadata, value, container);

        if (modelBinder is not PlannedModelBinder ours)
        {
            return BindWithMvcAsync();
        }

        if (value is not null || parameter.BindingInfo?.RequestPredicate is not null)
        {
            return BindWithMvcAsync();
        }

        var direct = ours.Direct(actionContext, parameter, metadata);
        if (!direct.Root.Services.Validation.HasMvcValidator)
        {
            return BindWithMvcAsync();
        }

        var request = direct.Request;
        if (request is null || _stockLogger.IsEnabled(LogLevel.Debug))
        {
            return BindWithMvcAsync();
        }

        var providers = ValueProviderList.Of(valueProvider, request.ModelName, direct.Source);
        if (ours.IsForStock(actionContext, direct.Source, providers))
        {
            return BindWithMvcAsync();
        }

        var operation = new BindingOperation(direct.Root, request, actionContext, valueProvider)
        {
            Providers = providers,
            Source = direct.Source,
        };
        var bound = direct.Root.Bind(operation);
        if (bound.IsPending || !direct.IsSettled(operation, bound))
        {
            return CompleteWithMvcAsync(operation, bound, direct, container);
        }

        StateEntries.MarkValid(actionContext.ModelState, operation.RootKey.Text);
        return new(bound.IsSet ? ModelBindingResult.Success(bound.Value) : ModelBindingResult.Failed());
    }

    /// <summary>Has MVC validate and report a model that has been bound already, or soon will be.</summary>
    private async ValueTask<ModelBindingResult> CompleteWithMvcAsync(
        BindingOperation operation,
        Bound<object?> bound,
        DirectBinding direct,
        object? container
    )
    {
        var action = operation.ActionIfAny!;
        var finished = DirectBinding.Finished(operation, await bound);
        return await _stock.BindModelAsync(
            action,
            finished,
            operation.Provider,
            direct.Parameter,
            direct.Metadata,
            value: null,
            container
        );
    }
}
