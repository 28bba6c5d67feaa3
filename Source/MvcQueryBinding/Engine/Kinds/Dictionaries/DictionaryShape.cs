using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Reflection;

namespace MvcQueryBinding.Kinds;

/// <summary>Builds and enumerates one dictionary type, for its <see cref="DictionaryPlan"/>.</summary>
internal sealed class DictionaryShape<TKey, TValue>(Type type)
    : CollectionShape<KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(type, FindFrameworkBuilder)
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

    private static Func<Dictionary<TKey, TValue>, object>? FindFrameworkBuilder(Type type)
    {
        if (type.IsAssignableFrom(typeof(FrozenDictionary<TKey, TValue>)))
        {
            return items => items.ToFrozenDictionary(items.Comparer);
        }

        if (type.IsAssignableFrom(typeof(ImmutableDictionary<TKey, TValue>)))
        {
            return items => items.ToImmutableDictionary(items.Comparer);
        }

        if (type.IsAssignableFrom(typeof(ImmutableSortedDictionary<TKey, TValue>)))
        {
            return items => items.ToImmutableSortedDictionary();
        }

        return FindTupleBuilder(type, Tuple.Create) ?? FindTupleBuilder(type, ValueTuple.Create);
    }

    /// <summary>In some languages a map is made from a sequence of tuples.</summary>
    private static Func<Dictionary<TKey, TValue>, object>? FindTupleBuilder<TTuple>(
        Type type,
        Func<TKey, TValue, TTuple> createTuple
    )
    {
        if (type.GetConstructor(Type.EmptyTypes) is not null)
        {
            return null;
        }

        if (type.GetConstructor([typeof(IEnumerable<TTuple>)]) is not { } constructor)
        {
            return null;
        }

        return items =>
        {
            var tuples = items.Select(item => createTuple(item.Key, item.Value)).ToArray();
            return constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, [tuples], culture: null);
        };
    }
}
