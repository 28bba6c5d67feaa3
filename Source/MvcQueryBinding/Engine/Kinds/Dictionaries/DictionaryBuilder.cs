using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a dictionary's entries one after another.</summary>
internal sealed class DictionaryBuilder<TKey, TValue>(
    RequestReader reader,
    DictionaryPlan plan,
    Scope scope,
    Dictionary<TKey, TValue> items
)
    where TKey : notnull
{
    private int _position;

    public required TypeBinder<TKey> Keys { get; init; }

    public required TypeBinder<TValue> Values { get; init; }

    /// <summary>The existing entries that the field lists keep.</summary>
    public required Dictionary<TKey, TValue>? Kept { get; init; }

    /// <summary>Whether the validator will need each entry's key.</summary>
    public required bool IsValidated { get; init; }

    /// <summary>Goes on until something has to be waited for. An async method would keep each entry in its fields.</summary>
    public Task? Add(KeyNode sorted, List<DictionaryLayout<TKey>.Entry> entries)
    {
        var (isSingle, last) = (plan.Element.Plan.IsScalar, default(ModelKey));
        while (_position < sorted.Count)
        {
            var group = sorted.GroupAt(_position);
            _position += group.Count;
            var (key, text, isRow) = entries[(int)group[0].Group];

            // A single value is bound at once and keeps nothing of its key, so one object serves them all.
            var stateKey = last?.ReuseFor(text) ?? scope.Key.Entry(text);
            last = isSingle ? stateKey : null;
            if (isRow)
            {
                return AddRowAsync(new(group, stateKey));
            }

            var value = Values.Bind(reader, scope.Fields is null ? new(group, stateKey) : Enter(new(group, stateKey), key));
            if (value.IsPending)
            {
                return AddAsync(key, value, stateKey);
            }

            Add(key, value, stateKey, stateKey);
        }

        return null;
    }

    private async Task AddAsync(TKey key, Bound<TValue> pending, ModelKey entry) => Add(key, await pending, entry, entry);

    /// <summary>Binds <c>meta[0].key</c> and <c>meta[0].value</c>, which must both be there.</summary>
    private async Task AddRowAsync(Scope row)
    {
        Scope Half(SlotName name, int number) => new(row.Node.At(name.Paths), row.Key.Member(name, number));

        var (first, second) = (Half(plan.Key.Name!, 0), Half(plan.Element.Name!, 1));
        var key = await Keys.Bind(reader, first);
        var hasKey = key is { IsSet: true, Value: not null };
        second = hasKey && scope.Fields is not null ? Enter(second, key.Value!) : second;
        var value = await Values.Bind(reader, second);
        if (!key.IsFailed && (!hasKey || (value.IsAbsent && second.Fields?.Admits(plan.Element.Plan) != false)))
        {
            reader.Refuse(
                (hasKey ? second : first).Key.Text,
                QueryErrorCode.Required,
                plan.Key.Messages.MissingKeyOrValueAccessor()
            );
        }
        else if (hasKey)
        {
            Add(key.Value!, value, row.Key, second.Key);
        }
    }

    private void Add(TKey key, Bound<TValue> value, ModelKey entry, ModelKey valueKey)
    {
        if (value.IsSet && !items.TryAdd(key, value.Value))
        {
            RefuseDuplicate(key, entry);
        }
        else if (IsValidated)
        {
            reader.EnsureNotes().AddEntry(scope.Key.Text, key, valueKey.Text);
        }
    }

    private void RefuseDuplicate(TKey key, ModelKey entry) =>
        reader.Refuse(
            entry,
            QueryErrorCode.Malformed,
            Messages.DuplicateKey.With(Messages.About(scope.Key.Text), ClientText.Truncate(FieldRules.TextOf(key)))
        );

    /// <summary>The field lists go by the parsed key, so that no other spelling of it gets round them.</summary>
    private Scope Enter(in Scope entry, TKey key) =>
        entry with
        {
            Fields = scope.Fields!.EnterElement(key, plan.KeyInName?.Plan),
            Existing = Kept is not null && Kept.TryGetValue(key, out var value) ? scope.Existing!.Element(value) : null,
        };
}
