namespace MvcQueryBinding.Plans;

/// <summary>Walks over types that refer to each other.</summary>
internal static class TypeGraph
{
    /// <summary>Returns <paramref name="root"/> and each type that <paramref name="next"/> leads to from there, once and nearest first.</summary>
    public static IEnumerable<Type> Walk(Type root, Func<Type, IEnumerable<Type>> next)
    {
        var seen = new HashSet<Type> { root };
        var pending = new Queue<Type>([root]);
        while (pending.TryDequeue(out var type))
        {
            yield return type;

            if (GenericTypes.IsOvergrown(type))
            {
                continue;
            }

            foreach (var inner in next(type).Where(seen.Add))
            {
                pending.Enqueue(inner);
            }
        }
    }

    /// <summary>An array's element type, or a generic type's arguments.</summary>
    public static Type[] ElementsOf(Type type) => type.GetElementType() is { } element ? [element] : type.GenericTypeArguments;
}
