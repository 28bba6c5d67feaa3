using System.Collections.Frozen;
using System.Collections.Immutable;

namespace MvcQueryBinding.Kinds;

/// <summary>Builds and enumerates one list type, for its <see cref="ListPlan"/>.</summary>
internal sealed class ListShape<T>(Type type) : CollectionShape<T, List<T>>(type, FindFrameworkBuilder)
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
    private static Func<List<T>, object>? FindFrameworkBuilder(Type type) =>
        type switch
        {
            _ when type == typeof(T[]) => items => items.ToArray(),
            _ when type.IsAssignableFrom(typeof(HashSet<T>)) => items => items.ToHashSet(),
            _ when type.IsAssignableFrom(typeof(Stack<T>)) => items => new Stack<T>(Enumerable.Reverse(items)),
            _ when type.IsAssignableFrom(typeof(FrozenSet<T>)) => items => items.ToFrozenSet(),
            _ when type.IsAssignableFrom(typeof(ImmutableList<T>)) => items => items.ToImmutableList(),
            _ when type.IsAssignableFrom(typeof(ImmutableArray<T>)) => items => items.ToImmutableArray(),
            _ when type.IsAssignableFrom(typeof(ImmutableHashSet<T>)) => items => items.ToImmutableHashSet(),
            _ when type.IsAssignableFrom(typeof(ImmutableSortedSet<T>)) => items => items.ToImmutableSortedSet(),
            _ when type.IsAssignableFrom(typeof(ImmutableQueue<T>)) => ImmutableQueue.CreateRange,
            _ when type.IsAssignableFrom(typeof(ImmutableStack<T>)) => items =>
                ImmutableStack.CreateRange(Enumerable.Reverse(items)),
            _ => null,
        };
}
