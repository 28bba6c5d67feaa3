using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>What one call of a binder that is not ours gave.</summary>
/// <param name="Result">Its value.</param>
/// <param name="InvalidKeys">The keys for which it added errors.</param>
/// <param name="WasSent">Whether MVC's value providers had anything under its key.</param>
internal sealed record BinderResult(ModelBindingResult Result, string[] InvalidKeys, bool WasSent);

/// <summary>What the app's own binders gave while stock MVC bound one model. They must not run a second time for the trial.</summary>
internal sealed class BinderResults
{
    // The elements of ids=1&ids=2 share a key, so each result is also filed under the values that the binder was shown.
    private readonly Dictionary<(Type Type, string Key), Dictionary<StringValues, BinderResult>> _results = [];

    /// <summary>Whether it is a header for which the app has no binder, so that binding it again runs none of the app's code.</summary>
    public static bool MayRunAgain(ModelMetadata metadata, PlanCatalog catalog) =>
        metadata.BindingSource == BindingSource.Header
        && catalog.BinderFor(metadata) is HeaderModelBinder or IPlannedBinder
        && catalog.SlotFor(metadata.ModelType).Plan.ElementOrSelf.Parser is not null;

    public void Add(ModelMetadata metadata, string key, StringValues values, BinderResult result)
    {
        var identity = IdentityOf(metadata, key);
        _results.TryAdd(identity, []);
        _results[identity][values] = result;
    }

    /// <summary>What a binder made of these very values. Null if stock MVC did not show it those.</summary>
    public BinderResult? Find(ModelMetadata metadata, string key, StringValues values) =>
        _results.GetValueOrDefault(IdentityOf(metadata, key))?.GetValueOrDefault(values);

    /// <summary>What a binder gave under this key, whatever it was shown. Null if stock MVC did not call it there.</summary>
    public BinderResult? FindAny(ModelMetadata metadata, string key) =>
        _results.GetValueOrDefault(IdentityOf(metadata, key))?.Values.First();

    private static (Type Type, string Key) IdentityOf(ModelMetadata metadata, string key) =>
        (metadata.ModelType, key.ToUpperInvariant());
}
