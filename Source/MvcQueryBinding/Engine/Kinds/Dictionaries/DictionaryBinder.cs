using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a dictionary from <c>meta[name]=value</c>, from MVC's <c>meta[0].key</c> and <c>meta[0].value</c>, or from JSON.
/// <see cref="DictionaryNodes{TKey}"/> sorts the pairs into entries, and <see cref="DictionaryBuilder{TKey, TValue}"/> binds each.
/// </summary>
internal sealed class DictionaryBinder<T, TKey, TValue>(Slot slot, DictionaryPlan plan, BinderComposer composer) : TypeBinder<T>
    where TKey : notnull
{
    private bool? _isValidated;

    private DictionaryKeyReader<TKey> KeyReader => field ??= new(slot, plan, composer);

    private TypeBinder<TKey> KeyBinder => field ??= composer.Compose<TKey>(plan.Key);

    private TypeBinder<TValue> ValueBinder => field ??= composer.Compose<TValue>(plan.Element);

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var ownValue = OwnValues.Read(operation, plan, location, out var node);
        if (!node.IsEmpty || ownValue is OwnValue.Empty or OwnValue.Json)
        {
            return BindEntriesAsync(operation, location with { Node = node });
        }

        if (ownValue == OwnValue.Failed)
        {
            return BindingStatus.Failed;
        }

        var setsNull = ownValue == OwnValue.Null && !slot.IsMarkedNonNull && !Guards.ForbidClearing(slot, location);
        return setsNull ? BindingStatus.Set : BindingStatus.Absent;
    }

    private async ValueTask<Bound<T>> BindEntriesAsync(BindingOperation operation, Location location)
    {
        var comparer = DictionaryShape<TKey, TValue>.ComparerOf(location.Existing?.Value);
        var layout = new DictionaryNodes<TKey>(operation, plan, location, KeyReader, comparer);
        var sorted = layout.Arrange();
        if (layout.Entries.Count > operation.Settings.MaxCollectionSize)
        {
            return operation.RejectSize(location);
        }

        var items = new Dictionary<TKey, TValue>(layout.Entries.Count, comparer);
        var keptEntries = FindKeptEntries(location, items.Comparer);
        var builder = new DictionaryBuilder<TKey, TValue>(operation, plan, location, items)
        {
            KeyBinder = KeyBinder,
            ValueBinder = ValueBinder,
            KeptEntries = keptEntries,
            IsValidated = IsValidated(operation),
        };
        while (builder.AddUntilPending(sorted, layout.Entries) is { } pending)
        {
            await pending;
        }

        // Keys that address nothing which may be bound are no reason to empty the caller's dictionary.
        var hasOnlyIgnoredKeys = !location.Node.IsEmpty && location.Fields is { IsForUpdate: true };
        if (items.Count == 0 && (keptEntries is not null || hasOnlyIgnoredKeys))
        {
            return BindingStatus.Absent;
        }

        // The new entries are added to the kept ones, so that those that were there before still come first.
        if (keptEntries is not null)
        {
            foreach (var (key, value) in items)
            {
                keptEntries[key] = value;
            }

            items = keptEntries;
        }

        return Collections.Finish<T, KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(operation, location, plan, items);
    }

    private bool IsValidated(BindingOperation operation) =>
        _isValidated ??= operation.Services.Validation.Of(plan.Element).HasValidators || plan.Key.Plan.IsObject;

    /// <summary>The existing entries, if something in the dictionary must not be bound. It is then changed entry by entry.</summary>
    private Dictionary<TKey, TValue>? FindKeptEntries(in Location location, IEqualityComparer<TKey> comparer)
    {
        var isProtected =
            location.Fields is { IsForUpdate: true, RestrictsInside: true } || Guards.ProtectContents(slot, location);
        return isProtected && location.Existing?.Value is IEnumerable<KeyValuePair<TKey, TValue>> entries
            ? entries.ToDictionary(comparer)
            : null;
    }
}
