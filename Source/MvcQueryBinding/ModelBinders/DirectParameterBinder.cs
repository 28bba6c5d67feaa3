using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Providers;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.ModelBinders;

/// <summary>
/// A short cut past MVC's fixed cost for each parameter. It only calls the binder that our providers returned, and
/// steps aside wherever the result could differ.
/// </summary>
internal sealed class DirectParameterBinder(
    IModelMetadataProvider metadataProvider,
    IModelBinderFactory binders,
    IObjectModelValidator validator,
    IOptions<MvcOptions> options,
    ILoggerFactory loggers
) : ParameterBinder(metadataProvider, binders, validator, options, loggers)
{
    // An instance of its own, so that it logs under MVC's category.
    private readonly ParameterBinder _stock = new(metadataProvider, binders, validator, options, loggers);
    private readonly ILogger _stockLogger = loggers.CreateLogger<ParameterBinder>();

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
        var info = parameter.BindingInfo;
        var source = info?.BindingSource ?? metadata.BindingSource;
        if (
            modelBinder is not PlannedModelBinder { Root: { Services.Validation.HasMvcValidator: true } root } ours
            || info?.RequestPredicate is not null
            || _stockLogger.IsEnabled(LogLevel.Debug)
            || DirectBinding.RequestFor(root, parameter, metadata, value) is not { } request
            || ProviderLayers.Of(valueProvider, request.ModelName, source) is var layers
                && ours.IsForStock(actionContext, source, layers)
        )
        {
            return _stock.BindModelAsync(actionContext, modelBinder, valueProvider, parameter, metadata, value, container);
        }

        var reader = new RequestReader(root, actionContext, valueProvider, new(layers, source))
        {
            RootFilter = (info?.PropertyFilterProvider ?? metadata.PropertyFilterProvider)?.PropertyFilter,
        };
        var pending = root.BindAsync(reader, request);
        if (!pending.IsCompletedSuccessfully)
        {
            return HandOverAsync(reader, request, pending, parameter, metadata, container);
        }

        var bound = pending.Result;
        if (!DirectBinding.IsSettled(reader, metadata, bound))
        {
            return HandOverAsync(reader, request, new(bound), parameter, metadata, container);
        }

        StateEntries.MarkValid(actionContext.ModelState, reader.RootKey.Text);
        return new(bound.IsSet ? ModelBindingResult.Success(bound.Value) : ModelBindingResult.Failed());
    }

    private async ValueTask<ModelBindingResult> HandOverAsync(
        RequestReader reader,
        RootRequest request,
        ValueTask<Bound<object?>> pending,
        ParameterDescriptor parameter,
        ModelMetadata metadata,
        object? container
    )
    {
        var finished = DirectBinding.Finished(reader, request, await pending);
        return await _stock.BindModelAsync(
            reader.ActionIfAny!,
            finished,
            reader.Provider,
            parameter,
            metadata,
            request.Existing,
            container
        );
    }
}
