using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Observing;

/// <summary>What one call of a binder that is not ours gave.</summary>
/// <param name="Result">Its value.</param>
/// <param name="InvalidKeys">The keys for which it added errors.</param>
/// <param name="WasSent">Whether MVC's value providers had anything under its key.</param>
internal sealed record BinderResult(ModelBindingResult Result, string[] InvalidKeys, bool WasSent);

/// <summary>What the app's own binders gave while stock MVC bound one model. They must not run a second time for the trial.</summary>
internal sealed class BinderResults(PlanCatalog catalog)
{
    private readonly Dictionary<(Type Type, string Key), Queue<BinderResult>> _results = [];

    /// <summary>Whether it is a header that our binders may read in another way, and for which the app has no binder.</summary>
    public static bool MayRunAgain(ModelMetadata metadata, PlanCatalog catalog) =>
        metadata.BindingSource == BindingSource.Header
        && catalog.SlotFor(metadata.ModelType).Plan.ElementOrSelf is { Parser: not null, IsText: false };

    public bool MayRunAgain(ModelMetadata metadata) => MayRunAgain(metadata, catalog);

    public void Add(ModelMetadata metadata, string key, BinderResult result)
    {
        var identity = (metadata.ModelType, key.ToUpperInvariant());
        _results.TryAdd(identity, []);
        _results[identity].Enqueue(result);
    }

    /// <summary>The elements of <c>ids=1&amp;ids=2</c> share a key, so each result is given once. Null if there is none left.</summary>
    public BinderResult? Take(ModelMetadata metadata, string key) =>
        _results.TryGetValue((metadata.ModelType, key.ToUpperInvariant()), out var queue) && queue.TryDequeue(out var result)
            ? result
            : null;
}
