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
        if (
            modelBinder is not PlannedModelBinder ours
            || value is not null
            || parameter.BindingInfo?.RequestPredicate is not null
            || ours.Direct(parameter, metadata)
                is not { Root.Services.Validation.HasMvcValidator: true, Request: { } request } direct
            || _stockLogger.IsEnabled(LogLevel.Debug)
            || (
                ValueProviderList.Of(valueProvider, request.ModelName, direct.Source) is var providers
                && ours.IsForStock(actionContext, direct.Source, providers)
            )
        )
        {
            return StepAsideAsync(actionContext, modelBinder, valueProvider, parameter, metadata, value, container);
        }

        var reader = new RequestReader(direct.Root, request, actionContext, valueProvider)
        {
            Providers = providers,
            Source = direct.Source,
        };
        var bound = direct.Root.Bind(reader);
        if (bound.IsPending || !direct.IsSettled(reader, bound))
        {
            return HandOverAsync(reader, bound, direct, container);
        }

        StateEntries.MarkValid(actionContext.ModelState, reader.RootKey.Text);
        return new(bound.IsSet ? ModelBindingResult.Success(bound.Value) : ModelBindingResult.Failed());
    }

    private ValueTask<ModelBindingResult> StepAsideAsync(
        ActionContext action,
        IModelBinder binder,
        IValueProvider provider,
        ParameterDescriptor parameter,
        ModelMetadata metadata,
        object? value,
        object? container
    ) => _stock.BindModelAsync(action, binder, provider, parameter, metadata, value, container);

    private async ValueTask<ModelBindingResult> HandOverAsync(
        RequestReader reader,
        Bound<object?> bound,
        DirectBinding direct,
        object? container
    ) =>
        await StepAsideAsync(
            reader.ActionIfAny!,
            DirectBinding.Finished(reader, await bound),
            reader.Provider,
            direct.Parameter,
            direct.Metadata,
            null,
            container
        );
}
