using System.Collections;
using System.Collections.Frozen;
using System.Collections.Immutable;

namespace MvcQueryBinding.Plans;

internal sealed class DictionaryShape<TKey, TValue>(Type type) : DictionaryShape
    where TKey : notnull
{
    private static readonly (Type Type, Func<List<KeyValuePair<TKey, TValue>>, object> Build)[] Known =
    [
        (typeof(Dictionary<TKey, TValue>), items => items.ToDictionary()),
        (typeof(FrozenDictionary<TKey, TValue>), items => items.ToFrozenDictionary()),
        (typeof(ImmutableDictionary<TKey, TValue>), items => items.ToImmutableDictionary()),
        (typeof(ImmutableSortedDictionary<TKey, TValue>), items => items.ToImmutableSortedDictionary()),
    ];

    private readonly Func<List<KeyValuePair<TKey, TValue>>, object>? _build =
        Array.Find(Known, known => type.IsAssignableFrom(known.Type)).Build
        ?? ListShape<KeyValuePair<TKey, TValue>>.ByConstructor(
            type,
            typeof(Dictionary<TKey, TValue>),
            items => items.ToDictionary()
        );

    public override bool CanBuild => _build is not null;

    public override IList NewItems(int capacity) => new List<KeyValuePair<TKey, TValue>>(capacity);

    public override object Build(IList items) => _build!((List<KeyValuePair<TKey, TValue>>)items);

    public override bool CanRefill(object? existing) => existing is ICollection<KeyValuePair<TKey, TValue>> { IsReadOnly: false };

    public override void Refill(object existing, IList items) =>
        ListShape<KeyValuePair<TKey, TValue>>.Fill(
            (ICollection<KeyValuePair<TKey, TValue>>)existing,
            (List<KeyValuePair<TKey, TValue>>)items
        );

    public override object Entry(object key, object? value) => new KeyValuePair<TKey, TValue>((TKey)key, (TValue)value!);

    public override IEnumerable<(object Key, object? Value)> Entries(object dictionary) =>
        ((IEnumerable<KeyValuePair<TKey, TValue>>)dictionary).Select(entry => ((object)entry.Key, (object?)entry.Value));

    public override IEqualityComparer<object> KeyComparer(object? existing) =>
        existing is Dictionary<TKey, TValue> { Comparer: var comparer }
            ? EqualityComparer<object>.Create(
                (one, other) => comparer.Equals((TKey)one!, (TKey)other!),
                key => comparer.GetHashCode((TKey)key)
            )
            : EqualityComparer<object>.Default;
}
