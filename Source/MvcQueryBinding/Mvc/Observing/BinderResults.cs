using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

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
    private readonly Dictionary<(Place Place, StringValues Values), Queue<BinderResult>> _byValues = [];
    private readonly Dictionary<Place, BinderResult> _byPlace = [];

    /// <summary>Whether it is a header for which the app has no binder, so that binding it again runs none of the app's code.</summary>
    public static bool MayRunAgain(ModelMetadata metadata, PlanCatalog catalog) =>
        metadata.BindingSource == BindingSource.Header
        && catalog.BinderFor(metadata) is HeaderModelBinder or IPlannedBinder
        && catalog.SlotFor(metadata.ModelType).Plan.ElementOrSelf.Parser is not null;

    public void Add(ModelMetadata metadata, string key, StringValues values, BinderResult result)
    {
        var place = PlaceOf(metadata, key);
        _byPlace[place] = result;
        _byValues.TryAdd((place, values), []);
        var queue = _byValues[(place, values)];

        // MVC tries a dictionary's entry as d[k], and as d.k if that gives nothing. Only the second result counts then.
        if (result.Result.IsModelSet && queue.TryPeek(out var first) && !first.Result.IsModelSet)
        {
            queue.Dequeue();
        }

        queue.Enqueue(result);
    }

    /// <summary>
    /// What a binder made of these very values, or null if stock MVC did not show it those. Each result is given once, because a row
    /// that gave no element leaves its key to the next row.
    /// </summary>
    public BinderResult? Take(ModelMetadata metadata, string key, StringValues values) =>
        _byValues.TryGetValue((PlaceOf(metadata, key), values), out var queue) && queue.TryDequeue(out var result)
            ? result
            : null;

    /// <summary>What a binder gave under this key, whatever it was shown. Null if stock MVC did not call it there.</summary>
    public BinderResult? FindAny(ModelMetadata metadata, string key) => _byPlace.GetValueOrDefault(PlaceOf(metadata, key));

    private static Place PlaceOf(ModelMetadata metadata, string key) =>
        new(metadata.ModelType, CanonicalIndex.Canonical(key).ToUpperInvariant());

    private sealed record Place(Type Type, string Key);
}
