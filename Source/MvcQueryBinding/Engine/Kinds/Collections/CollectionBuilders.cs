using System.Reflection;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Builds a collection as a collection expression would, through its <see cref="CollectionBuilderAttribute"/>.</summary>
internal static class CollectionBuilders
{
    private delegate TCollection Builder<TElement, out TCollection>(ReadOnlySpan<TElement> elements);

    /// <summary>Null if the type names no builder.</summary>
    public static Func<IEnumerable<TElement>, object>? For<TElement>(Type type)
    {
        if (FindBuilderMethod<TElement>(type) is not { } method)
        {
            return null;
        }

        var createBuilder = typeof(CollectionBuilders)
            .GetMethod(nameof(CreateBuilder), BindingFlags.Static | BindingFlags.NonPublic)!
            .MakeGenericMethod(typeof(TElement), method.ReturnType)
            .CreateDelegate<Func<MethodInfo, Func<IEnumerable<TElement>, object>>>();
        return createBuilder(method);
    }

    private static MethodInfo? FindBuilderMethod<TElement>(Type type)
    {
        // The attribute is found by name, because a library for older runtimes brings its own copy of it.
        var attribute = type.CustomAttributes.FirstOrDefault(candidate =>
            candidate.AttributeType.FullName == typeof(CollectionBuilderAttribute).FullName
        );
        if (attribute?.ConstructorArguments is not [{ Value: Type builderType }, { Value: string name }])
        {
            return null;
        }

        return builderType
            .GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(method => method.Name == name && method.GetGenericArguments().Length == type.GenericTypeArguments.Length)
            .Select(method => WithTypeArguments(method, type.GenericTypeArguments))
            .FirstOrDefault(method => method is not null && BuildsFromSpan<TElement>(method, type));
    }

    /// <summary>Returns null if the arguments break the method's constraints.</summary>
    private static MethodInfo? WithTypeArguments(MethodInfo method, Type[] arguments) =>
        method.IsGenericMethod ? AppCode.TryRun(() => method.MakeGenericMethod(arguments)) as MethodInfo : method;

    private static bool BuildsFromSpan<TElement>(MethodInfo method, Type type) =>
        method.GetParameters() is [var only]
        && only.ParameterType == typeof(ReadOnlySpan<TElement>)
        && type.IsAssignableFrom(method.ReturnType);

    private static Func<IEnumerable<TElement>, object> CreateBuilder<TElement, TCollection>(MethodInfo method)
        where TCollection : notnull
    {
        var build = method.CreateDelegate<Builder<TElement, TCollection>>();
        return elements => build(elements.ToArray());
    }
}
