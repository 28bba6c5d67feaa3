using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds the entries one after another, for a <see cref="DictionaryBinder{T, TKey, TValue}"/>.</summary>
internal sealed class DictionaryBuilder<TKey, TValue>(
    BindingOperation operation,
    DictionaryPlan plan,
    Location location,
    Dictionary<TKey, TValue> items
)
    where TKey : notnull
{
    private int _position;

    public required TypeBinder<TKey> KeyBinder { get; init; }

    public required TypeBinder<TValue> ValueBinder { get; init; }

    /// <summary>The existing entries, if they are updated and not replaced.</summary>
    public required Dictionary<TKey, TValue>? KeptEntries { get; init; }

    /// <summary>Whether the validator will need each entry's key.</summary>
    public required bool IsValidated { get; init; }

    /// <summary>Returns null once all entries are in, or else a task to wait for before calling it again.</summary>
    // Perf: not async, since an async method would copy each entry into the fields of its state machine.
    public Task? AddUntilPending(KeyNode sorted, List<DictionaryNodes<TKey>.Entry> entries)
    {
        // Perf: a scalar is bound at once and keeps nothing of its ModelKey, so one object serves all the entries.
        var canReuseKey = plan.Element.Plan.IsScalar;
        ModelKey? reusableKey = null;
        while (_position < sorted.Count)
        {
            var node = sorted.GroupAt(_position);
            _position += node.Count;

            var entry = entries[(int)node[0].Group];
            var entryKey = reusableKey?.ReuseFor(entry.StateKey) ?? location.Key.Entry(entry.StateKey);
            reusableKey = canReuseKey ? entryKey : null;

            var entryScope = new Location(node, entryKey);
            if (entry.IsRow)
            {
                return AddRowAsync(entryScope);
            }

            if (location.Fields is not null)
            {
                entryScope = WithFieldRules(entryScope, entry.Key);
            }

            var value = ValueBinder.Bind(operation, entryScope);
            if (value.IsPending)
            {
                return AddAsync(entry.Key, value, entryKey);
            }

            Add(entry.Key, value, entryKey, valueKey: entryKey);
        }

        return null;
    }

    private static Location MemberOf(Location row, SlotName name, int number) =>
        new(row.Node.At(name.Paths), row.Key.Member(name, number));

    private async Task AddAsync(TKey key, Bound<TValue> pending, ModelKey entryKey) =>
        Add(key, await pending, entryKey, valueKey: entryKey);

    /// <summary>Binds <c>meta[0].key</c> and <c>meta[0].value</c>, which must both be there.</summary>
    private async Task AddRowAsync(Location row)
    {
        var keyScope = MemberOf(row, plan.Key.Name!, number: 0);
        var valueScope = MemberOf(row, plan.Element.Name!, number: 1);

        var key = await KeyBinder.Bind(operation, keyScope);
        var hasKey = key is { IsSet: true, Value: not null };
        if (hasKey && location.Fields is not null)
        {
            valueScope = WithFieldRules(valueScope, key.Value!);
        }

        // The value is bound even without a key, so that its own errors are reported too.
        var value = await ValueBinder.Bind(operation, valueScope);
        if (key.IsFailed)
        {
            return;
        }

        if (!hasKey)
        {
            RejectMissingHalf(keyScope.Key);
            return;
        }

        if (value.IsAbsent && valueScope.Admits(plan.Element.Plan))
        {
            RejectMissingHalf(valueScope.Key);
            return;
        }

        Add(key.Value!, value, row.Key, valueScope.Key);
    }

    private void Add(TKey key, Bound<TValue> value, ModelKey entryKey, ModelKey valueKey)
    {
        if (value.IsSet && !items.TryAdd(key, value.Value))
        {
            RejectDuplicate(key, entryKey);
        }
        else if (IsValidated)
        {
            operation.EnsureNotes().AddEntry(location.Key.Text, key, valueKey.Text);
        }
    }

    private void RejectMissingHalf(ModelKey key) =>
        operation.Reject(key.Text, QueryErrorCode.Required, plan.Key.Messages.MissingKeyOrValueAccessor());

    private void RejectDuplicate(TKey key, ModelKey entry) =>
        operation.Reject(
            entry,
            QueryErrorCode.Malformed,
            Messages.DuplicateKey.With(Messages.About(location.Key.Text), ClientText.Truncate(FieldRules.TextOf(key)))
        );

    /// <summary>The field lists go by the parsed key, so that no other spelling of it gets around them.</summary>
    private Location WithFieldRules(in Location entry, TKey key)
    {
        var fields = location.Fields!.EnterElement(key, plan.KeyInName?.Plan);
        if (KeptEntries is not null && KeptEntries.TryGetValue(key, out var kept))
        {
            return entry with { Fields = fields, Existing = location.Existing!.Element(kept) };
        }

        return entry with
        {
            Fields = fields,
        };
    }
}
