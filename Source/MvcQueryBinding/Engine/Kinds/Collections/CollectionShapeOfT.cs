using System.Collections;
using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>What lists and dictionaries share.</summary>
/// <typeparam name="TElement">The element, which for a dictionary is a pair.</typeparam>
/// <typeparam name="TItems">The plain collection that a binder gathers them in.</typeparam>
internal abstract class CollectionShape<TElement, TItems> : CollectionShape
    where TItems : class, ICollection<TElement>, new()
{
    private readonly Func<TItems, object>? _build;
    private readonly bool _isBuiltByAdding;

    /// <param name="type">The declared type.</param>
    /// <param name="known">Finds the way to build one of the framework's types.</param>
    protected CollectionShape(Type type, Func<Type, Func<TItems, object>?> known)
    {
        _build = type.IsAssignableFrom(typeof(TItems)) ? items => items : known(type);
        _isBuiltByAdding = _build is null && CanBeMadeEmpty(type);
        _build ??= ByConstructor(type);
        IsWritable = typeof(ICollection<TElement>).IsAssignableFrom(type);
        IsFilledByMvc = IsWritable || type.IsAssignableFrom(typeof(List<TElement>));
    }

    public override bool IsWritable { get; }

    public override bool IsFilledByMvc { get; }

    public override bool CanBuild => _build is not null;

    public object Build(TItems items) =>
        _build?.Invoke(items) ?? throw new NotSupportedException("The collection cannot be created.");

    public override bool CanRefill(object? existing) => existing is ICollection<TElement> { IsReadOnly: false };

    public override bool IsClosed(object existing) => IsWritable && !CanRefill(existing) && (!CanBuild || _isBuiltByAdding);

    public static object Refill(object existing, TItems items) => Fill((ICollection<TElement>)existing, items);

    /// <summary>A new collection in place of a mutable one, of its type and with its comparer.</summary>
    public object Replace(object existing, TItems items) =>
        (EmptyWithComparer(existing) ?? EmptyOfType(existing.GetType())) is { } empty ? Fill(empty, items) : Build(items);

    public override object From(IEnumerable elements) => Build((TItems)Fill(new TItems(), elements.Cast<TElement>()));

    protected abstract ICollection<TElement>? EmptyWithComparer(object existing);

    private static bool CanBeMadeEmpty(Type type) =>
        !type.IsAbstract
        && type.GetConstructor(Type.EmptyTypes) is not null
        && typeof(ICollection<TElement>).IsAssignableFrom(type);

    private static ICollection<TElement>? EmptyOfType(Type type) =>
        type.GetConstructor(Type.EmptyTypes)?.Invoke(BindingFlags.DoNotWrapExceptions, null, null, null) as ICollection<TElement>;

    private static ICollection<TElement> Fill(ICollection<TElement> target, IEnumerable<TElement> items)
    {
        // MVC leaves a collection that calls itself read-only as its constructor made it.
        if (target.IsReadOnly)
        {
            return target;
        }

        target.Clear();
        foreach (var item in items)
        {
            target.Add(item);
        }

        return target;
    }

    /// <summary>Builds any other collection: empty and then by adding, as MVC does, or else by its builder or from a sequence.</summary>
    private static Func<TItems, object>? ByConstructor(Type type)
    {
        if (CanBeMadeEmpty(type))
        {
            return items => Fill(EmptyOfType(type)!, items);
        }

        if (CollectionBuilders.For<TElement>(type) is { } builder)
        {
            return builder;
        }

        // A class of the app's that is merely enumerable and can be made empty is an object with members to MVC.
        var isCollection =
            type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
            || (type.GetConstructor(Type.EmptyTypes) is null && !type.IsAbstract && DataTypes.IsData(type));
        var copying = Array.Find(isCollection && !type.IsAbstract ? type.GetConstructors() : [], one =>
            one.GetParameters() is [{ ParameterType: { IsGenericType: true } only }] && only.IsAssignableFrom(typeof(TItems))
        );
        return copying is null ? null : items => copying.Invoke(BindingFlags.DoNotWrapExceptions, null, [items], null);
    }
}
