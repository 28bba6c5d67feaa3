using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

/// <summary>Binds and validates a model outside MVC, with the same binders and validators as for an action.</summary>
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

    public async ValueTask<object?> BindAsync(ManualRequest request, ManualParameter parameter, object? existing = null)
    {
        var (binder, metadata, source) = (parameter.Binder, parameter.Metadata, parameter.Descriptor.BindingInfo!.BindingSource);
        var providers = request.ProvidersFor(source);
        if (
            parameter.Direct is { Root: var root, Request: { } asked } direct
            && !((PlannedModelBinder)binder).IsForStock(null, source, providers)
        )
        {
            var wanted =
                existing is null && request.Fields is null
                    ? asked
                    : asked with
                    {
                        Existing = root.ExistingOf(existing, ModelOwner.Caller, Access.Replaceable),
                        Fields = request.Fields,
                    };
            var reader = new RequestReader(root, wanted, request) { Providers = providers, Source = source };
            var bound = await root.Bind(reader);
            if (request is { ActionIfAny: null, Fields: null or { Unmet.Count: 0 } } && direct.IsSettled(reader, bound))
            {
                return bound.Value;
            }

            binder = DirectBinding.Finished(reader, bound);
        }

        var coding = new ErrorCodingBinder(binder, request.Action, services);
        return (
            await parameters.BindModelAsync(request.Action, coding, request.Provider, parameter.Descriptor, metadata, existing)
        ).Model;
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

    /// <summary>Steps in between binding and validation, when every error so far is known to be a binder's.</summary>
    private sealed class ErrorCodingBinder(IModelBinder inner, ManualActionContext action, BindingServices services)
        : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var state = bindingContext.ModelState;
            await inner.BindModelAsync(bindingContext);
            foreach (var error in state.ErrorCount == 0 ? [] : state.Values.SelectMany(entry => entry.Errors))
            {
                action.Codes.TryAdd(error, QueryErrorCode.TypeMismatch);
            }

            foreach (var field in action.Fields?.Unmet ?? [])
            {
                var message = bindingContext.ModelMetadata.ModelBindingMessageProvider.MissingBindRequiredValueAccessor(field);
                state.AddError(action, services.Keys.Format.Fit(field), message, QueryErrorCode.Required);
            }
        }
    }
}
