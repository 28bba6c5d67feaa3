using System.Collections.Frozen;
using System.Collections.Immutable;

namespace MvcQueryBinding.Kinds;

internal sealed class ListShape<T>(Type type)
    : CollectionShape<T, List<T>>(type, static type => type == typeof(T[]) ? items => items.ToArray() : Known(type))
{
    private readonly bool _isStruct = type.IsValueType;

    public override IEnumerable<(object Key, object? Value)> Entries(object collection) =>
        ((IEnumerable<T>)collection).Select((element, position) => ((object)position, (object?)element));

    public override bool IsUnset(object value) => _isStruct && value is ImmutableArray<T> { IsDefault: true };

    protected override ICollection<T>? EmptyWithComparer(object existing) =>
        existing switch
        {
            HashSet<T> set when set.GetType() == typeof(HashSet<T>) => new HashSet<T>(set.Comparer),
            SortedSet<T> set when set.GetType() == typeof(SortedSet<T>) => new SortedSet<T>(set.Comparer),
            _ => null,
        };

    // The first that fits the declared type is built, so an interface gets its plainest implementation.
    private static Func<List<T>, object>? Known(Type type) =>
        type.IsAssignableFrom(typeof(HashSet<T>)) ? items => items.ToHashSet()
        : type.IsAssignableFrom(typeof(Stack<T>)) ? items => new Stack<T>(Enumerable.Reverse(items))
        : type.IsAssignableFrom(typeof(FrozenSet<T>)) ? items => items.ToFrozenSet()
        : type.IsAssignableFrom(typeof(ImmutableList<T>)) ? items => items.ToImmutableList()
        : type.IsAssignableFrom(typeof(ImmutableArray<T>)) ? items => items.ToImmutableArray()
        : type.IsAssignableFrom(typeof(ImmutableHashSet<T>)) ? items => items.ToImmutableHashSet()
        : type.IsAssignableFrom(typeof(ImmutableSortedSet<T>)) ? items => items.ToImmutableSortedSet()
        : type.IsAssignableFrom(typeof(ImmutableQueue<T>)) ? ImmutableQueue.CreateRange
        : type.IsAssignableFrom(typeof(ImmutableStack<T>)) ? items => ImmutableStack.CreateRange(Enumerable.Reverse(items))
        : null;
}
