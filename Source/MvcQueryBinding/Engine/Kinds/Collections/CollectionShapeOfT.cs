using System.Collections;
using System.Reflection;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Builds or refills a list or a dictionary of the declared type, from the elements that its binder has gathered.</summary>
/// <typeparam name="TElement">The element, which for a dictionary is a pair.</typeparam>
/// <typeparam name="TItems">The plain collection that a binder gathers them in.</typeparam>
internal abstract class CollectionShape<TElement, TItems> : CollectionShape
    where TItems : class, ICollection<TElement>, new()
{
    private readonly Func<TItems, object>? _build;
    private readonly bool _isBuiltByAdding;

    /// <param name="type">The declared type.</param>
    /// <param name="findFrameworkBuilder">Finds the way to build one of the framework's types.</param>
    protected CollectionShape(Type type, Func<Type, Func<TItems, object>?> findFrameworkBuilder)
    {
        _build = type.IsAssignableFrom(typeof(TItems)) ? items => items : findFrameworkBuilder(type);
        _isBuiltByAdding = _build is null && CanBeMadeEmpty(type);
        _build ??= FindOtherBuilder(type);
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
    public object Replace(object existing, TItems items)
    {
        var empty = EmptyWithComparer(existing) ?? EmptyOfType(existing.GetType());
        if (empty is null)
        {
            return Build(items);
        }

        return Fill(empty, items);
    }

    public override object From(IEnumerable elements) => Build((TItems)Fill(new TItems(), elements.Cast<TElement>()));

    public override void Prepend(object collection, IEnumerable elements)
    {
        var target = (ICollection<TElement>)collection;
        Fill(target, [.. elements.Cast<TElement>(), .. target]);
    }

    protected abstract ICollection<TElement>? EmptyWithComparer(object existing);

    private static bool CanBeMadeEmpty(Type type) =>
        !type.IsAbstract
        && type.GetConstructor(Type.EmptyTypes) is not null
        && typeof(ICollection<TElement>).IsAssignableFrom(type);

    private static ICollection<TElement>? EmptyOfType(Type type) =>
        type.GetConstructor(Type.EmptyTypes)
            ?.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, parameters: null, culture: null) as ICollection<TElement>;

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
    private static Func<TItems, object>? FindOtherBuilder(Type type)
    {
        if (CanBeMadeEmpty(type))
        {
            return items => Fill(EmptyOfType(type)!, items);
        }

        if (CollectionBuilders.For<TElement>(type) is { } builder)
        {
            return builder;
        }

        if (FindCopyingConstructor(type) is { } constructor)
        {
            return items => constructor.Invoke(BindingFlags.DoNotWrapExceptions, binder: null, [items], culture: null);
        }

        return null;
    }

    private static ConstructorInfo? FindCopyingConstructor(Type type)
    {
        if (type.IsAbstract)
        {
            return null;
        }

        // To MVC, a class of the app's that is merely enumerable and can be made empty is an object with members.
        var isCollection =
            type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true
            || (type.GetConstructor(Type.EmptyTypes) is null && DataTypes.IsData(type));
        return isCollection ? Array.Find(type.GetConstructors(), TakesItems) : null;
    }

    private static bool TakesItems(ConstructorInfo constructor) =>
        constructor.GetParameters() is [{ ParameterType: { IsGenericType: true } only }] && only.IsAssignableFrom(typeof(TItems));
}
