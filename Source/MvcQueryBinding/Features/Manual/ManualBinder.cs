using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

/// <summary>
/// Binds and validates a model outside MVC, with the same binders and validators as for an action. Both
/// <see cref="IQueryBinder"/> and <see cref="Query{T}"/> go through it.
/// </summary>
internal sealed class ManualBinder(
    BindingServices services,
    RedirectedRoots roots,
    ParameterBinder parameters,
    IOptions<MvcOptions> mvc,
    IServiceProvider app
)
{
    public BindingServices Services => services;

    public RedirectedRoots Roots => roots;

    public int MaxErrors => mvc.Value.MaxModelValidationErrors;

    /// <summary>The app's factories with ours among them, even where MVC's actions do not use ours.</summary>
    public IList<IValueProviderFactory> Factories { get; } = FactoryList.WithOurs(mvc.Value.ValueProviderFactories, app);

    // Perf: our own binder is called directly and without a state machine, so that a valid model needs no ModelState and no binding context.
    public ValueTask<object?> BindAsync(ManualRequest request, ManualParameter parameter, object? existing = null)
    {
        var source = parameter.Descriptor.BindingInfo!.BindingSource;
        var providers = request.ProvidersFor(source);
        var direct = parameter.Direct;
        if (
            direct?.Request is not { } rootRequest
            || ((PlannedModelBinder)parameter.Binder).IsForStock(action: null, source, providers)
        )
        {
            return BindWithMvcAsync(request, parameter, parameter.Binder, existing);
        }

        if (existing is not null || request.Fields is not null)
        {
            var existingValue = direct.Root.ExistingOf(existing, ModelOwner.ManualCall, Access.Replaceable);
            rootRequest = rootRequest with { Existing = existingValue, Fields = request.Fields };
        }

        var operation = new BindingOperation(direct.Root, rootRequest, request) { Providers = providers, Source = source };
        var bound = direct.Root.Bind(operation);
        var hasNothingToReport = !bound.IsPending && request is { ActionIfAny: null, Fields: null or { Unmet.Count: 0 } };
        return hasNothingToReport && direct.IsSettled(operation, bound)
            ? new(bound.Value)
            : CompleteWithMvcAsync(request, parameter, operation, bound, existing);
    }

    /// <param name="request">A request whose models have all been bound.</param>
    /// <param name="otherKeys">The keys that something else reads.</param>
    public void CheckUnknownKeys(ManualRequest request, IEnumerable<string> otherKeys)
    {
        if (services.Settings.RejectsUnknownKeys && TrackedSources.Of(request.Http).Unused().Any())
        {
            UnknownKeyCheck.Report(request.Action, services, otherKeys);
        }
    }

    private async ValueTask<object?> CompleteWithMvcAsync(
        ManualRequest request,
        ManualParameter parameter,
        BindingOperation operation,
        Bound<object?> bound,
        object? existing
    ) => await BindWithMvcAsync(request, parameter, DirectBinding.Finished(operation, await bound), existing);

    private async ValueTask<object?> BindWithMvcAsync(
        ManualRequest request,
        ManualParameter parameter,
        IModelBinder binder,
        object? existing
    )
    {
        var codingBinder = new ErrorCodingBinder(binder, request.Action, services);
        var result = await parameters.BindModelAsync(
            request.Action,
            codingBinder,
            request.Provider,
            parameter.Descriptor,
            parameter.Metadata,
            existing
        );
        return result.Model;
    }

    /// <summary>Gives errors their codes, and reports missing required fields. It runs before validation, when every error is a binder's.</summary>
    private sealed class ErrorCodingBinder(IModelBinder inner, ManualActionContext action, BindingServices services)
        : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var state = bindingContext.ModelState;
            await inner.BindModelAsync(bindingContext);
            if (state.ErrorCount > 0)
            {
                foreach (var error in state.Values.SelectMany(entry => entry.Errors))
                {
                    action.Codes.TryAdd(error, QueryErrorCode.TypeMismatch);
                }
            }

            if (action.Fields is null)
            {
                return;
            }

            foreach (var field in action.Fields.Unmet)
            {
                var message = bindingContext.ModelMetadata.ModelBindingMessageProvider.MissingBindRequiredValueAccessor(field);
                state.AddError(action, services.Keys.Format.Fit(field), message, QueryErrorCode.Required);
            }
        }
    }
}
