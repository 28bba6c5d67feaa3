using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Stands first among the providers that make the stock binders of an observed action. It records what each of the app's own binders
/// gives. Such a binder is the one that the app will have after switching on, so the members that it leaves to MVC are observed too.
/// </summary>
/// <param name="catalog">Gives the binder that the app has for a member.</param>
/// <param name="model">The model that is observed.</param>
/// <param name="laterProviders">The providers that come after ours.</param>
internal sealed class RecordingBinderProvider(
    PlanCatalog catalog,
    ModelMetadata model,
    IEnumerable<IModelBinderProvider> laterProviders
) : IModelBinderProvider
{
    public IModelBinder? GetBinder(ModelBinderProviderContext context)
    {
        // MVC's header binder asks for the binder of the header's type, which must be MVC's own if the header is bound again.
        var metadata = context.Metadata;
        if (BinderResults.MayRunAgain(metadata, catalog))
        {
            return null;
        }

        // An earlier provider may have wrapped our binder for the model itself. That wrapper is running already, and must not be called again.
        if (ReferenceEquals(metadata, model))
        {
            return laterProviders.Select(provider => provider.GetBinder(context)).FirstOrDefault(found => found is not null);
        }

        var binder = catalog.BinderFor(metadata);
        return binder is IPlannedBinder && metadata.BindingSource != BindingSource.Header ? null : new RecordingBinder(binder);
    }

    private sealed class RecordingBinder(IModelBinder inner) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var results = ObservedRequest.Of(bindingContext.ActionContext).Recording;
            var (key, state) = (bindingContext.ModelName, bindingContext.ModelState);
            var errorsBefore = state.ErrorCount;
            var (wasSent, values) = (TrialContext.IsSent(bindingContext), bindingContext.ValueProvider.GetValue(key).Values);

            await inner.BindModelAsync(bindingContext);

            string[] invalidKeys =
                state.ErrorCount == errorsBefore
                    ? []
                    :
                    [
                        .. state
                            .FindKeysWithPrefix(key)
                            .Where(entry => entry.Value.Errors.Count > 0)
                            .Select(entry => entry.Key)
                            .DefaultIfEmpty(key),
                    ];
            results?.Add(
                bindingContext.ModelMetadata,
                key,
                values,
                new BinderResult(bindingContext.Result, invalidKeys, wasSent)
            );
        }
    }
}
