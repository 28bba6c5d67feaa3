using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Reflection;

namespace MvcQueryBinding.Kinds;

internal sealed class DictionaryShape<TKey, TValue>(Type type)
    : CollectionShape<KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(type, Known)
    where TKey : notnull
{
    public override IEnumerable<(object Key, object? Value)> Entries(object collection) =>
        ((IEnumerable<KeyValuePair<TKey, TValue>>)collection).Select(entry => ((object)entry.Key, (object?)entry.Value));

    /// <summary>Compares keys as <paramref name="existing"/> does; null for the default way.</summary>
    public static IEqualityComparer<TKey>? ComparerOf(object? existing) =>
        existing switch
        {
            Dictionary<TKey, TValue> plain => plain.Comparer,
            ConcurrentDictionary<TKey, TValue> concurrent => concurrent.Comparer,
            SortedDictionary<TKey, TValue> sorted => sorted.Comparer as IEqualityComparer<TKey>,
            SortedList<TKey, TValue> sorted => sorted.Comparer as IEqualityComparer<TKey>,
            _ => null,
        };

    protected override ICollection<KeyValuePair<TKey, TValue>>? EmptyWithComparer(object existing) =>
        existing switch
        {
            _ when existing.GetType().Namespace?.StartsWith("System.", StringComparison.Ordinal) != true => null,
            Dictionary<TKey, TValue> plain => new Dictionary<TKey, TValue>(plain.Comparer),
            ConcurrentDictionary<TKey, TValue> concurrent => new ConcurrentDictionary<TKey, TValue>(concurrent.Comparer),
            SortedDictionary<TKey, TValue> sorted => new SortedDictionary<TKey, TValue>(sorted.Comparer),
            SortedList<TKey, TValue> sorted => new SortedList<TKey, TValue>(sorted.Comparer),
            _ => null,
        };

    private static Func<Dictionary<TKey, TValue>, object>? Known(Type type) =>
        type.IsAssignableFrom(typeof(FrozenDictionary<TKey, TValue>)) ? items => items.ToFrozenDictionary(items.Comparer)
        : type.IsAssignableFrom(typeof(ImmutableDictionary<TKey, TValue>)) ? items => items.ToImmutableDictionary(items.Comparer)
        : type.IsAssignableFrom(typeof(ImmutableSortedDictionary<TKey, TValue>)) ? items => items.ToImmutableSortedDictionary()
        : FromSequence(type, Tuple.Create) ?? FromSequence(type, ValueTuple.Create);

    /// <summary>In some languages a map is made from tuples.</summary>
    private static Func<Dictionary<TKey, TValue>, object>? FromSequence<TEntry>(Type type, Func<TKey, TValue, TEntry> entryOf) =>
        type.GetConstructor(Type.EmptyTypes) is null && type.GetConstructor([typeof(IEnumerable<TEntry>)]) is { } constructor
            ? items =>
                constructor.Invoke(
                    BindingFlags.DoNotWrapExceptions,
                    null,
                    [items.Select(item => entryOf(item.Key, item.Value)).ToArray()],
                    null
                )
            : null;
}
