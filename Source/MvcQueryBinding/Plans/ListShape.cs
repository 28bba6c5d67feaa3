using System.Collections;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Linq.Expressions;

namespace MvcQueryBinding.Plans;

internal sealed class ListShape<T>(Type type) : CollectionShape
{
    // The first that fits the declared type is built, so an interface gets its plainest implementation.
    private static readonly (Type Type, Func<List<T>, object> Build)[] Known =
    [
        (typeof(List<T>), items => items),
        (typeof(T[]), items => items.ToArray()),
        (typeof(HashSet<T>), items => items.ToHashSet()),
        (typeof(Stack<T>), items => new Stack<T>(Enumerable.Reverse(items))),
        (typeof(FrozenSet<T>), items => items.ToFrozenSet()),
        (typeof(ImmutableList<T>), items => items.ToImmutableList()),
        (typeof(ImmutableArray<T>), items => items.ToImmutableArray()),
        (typeof(ImmutableHashSet<T>), items => items.ToImmutableHashSet()),
        (typeof(ImmutableSortedSet<T>), items => items.ToImmutableSortedSet()),
        (typeof(ImmutableQueue<T>), ImmutableQueue.CreateRange),
        (typeof(ImmutableStack<T>), items => ImmutableStack.CreateRange(Enumerable.Reverse(items))),
    ];

    private readonly Func<List<T>, object>? _build =
        Array.Find(Known, known => type.IsAssignableFrom(known.Type)).Build
        ?? ByConstructor(type, typeof(List<T>), items => items);

    public override bool CanBuild => _build is not null;

    /// <summary>Builds any other collection: empty and then by adding, as MVC does, or else from a sequence.</summary>
    public static Func<List<T>, object>? ByConstructor(Type type, Type argument, Func<List<T>, object> toArgument)
    {
        var parameterless = type.IsAbstract ? null : type.GetConstructor(Type.EmptyTypes);
        if (parameterless is not null && typeof(ICollection<T>).IsAssignableFrom(type))
        {
            var create = Expression
                .Lambda<Func<ICollection<T>>>(Expression.Convert(Expression.New(parameterless), typeof(ICollection<T>)))
                .Compile();
            return items => Fill(create(), items);
        }

        // A class of the app's that is merely enumerable and can be made empty is an object with members to MVC.
        var isCollection =
            parameterless is null || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true;
        var copying =
            isCollection && !type.IsAbstract
                ? Array.Find(
                    type.GetConstructors(),
                    one =>
                        one.GetParameters() is [{ ParameterType: { IsGenericType: true } only }]
                        && only.IsAssignableFrom(argument)
                )
                : null;
        if (copying is null)
        {
            return null;
        }

        var source = Expression.Parameter(typeof(object));
        var copy = Expression
            .Lambda<Func<object, object>>(
                Expression.Convert(Expression.New(copying, Expression.Convert(source, argument)), typeof(object)),
                source
            )
            .Compile();
        return items => copy(toArgument(items));
    }

    public static ICollection<T> Fill(ICollection<T> target, List<T> items)
    {
        target.Clear();
        items.ForEach(target.Add);
        return target;
    }

    public override IList NewItems(int capacity) => new List<T>(capacity);

    public override object Build(IList items) => _build!((List<T>)items);

    public override bool CanRefill(object? existing) => existing is ICollection<T> { IsReadOnly: false } or Queue<T>;

    public override void Refill(object existing, IList items)
    {
        if (existing is Queue<T> queue)
        {
            queue.Clear();
            ((List<T>)items).ForEach(queue.Enqueue);
        }
        else
        {
            Fill((ICollection<T>)existing, (List<T>)items);
        }
    }

    public override bool IsUnset(object value) => value is ImmutableArray<T> { IsDefault: true };
}
