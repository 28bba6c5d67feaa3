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
        // Found by name, because a library for older runtimes brings its own copy of the attribute.
        var attribute = type.CustomAttributes.FirstOrDefault(one =>
            one.AttributeType.FullName == typeof(CollectionBuilderAttribute).FullName
        );
        var method = attribute?.ConstructorArguments is [{ Value: Type builder }, { Value: string name }]
            ? builder
                .GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(one => one.Name == name && one.GetGenericArguments().Length == type.GenericTypeArguments.Length)
                .Select(one =>
                    one.IsGenericMethod
                        ? AppCode.TryRun(() => one.MakeGenericMethod(type.GenericTypeArguments)) as MethodInfo
                        : one
                )
                .FirstOrDefault(one =>
                    one?.GetParameters() is [var only]
                    && only.ParameterType == typeof(ReadOnlySpan<TElement>)
                    && type.IsAssignableFrom(one.ReturnType)
                )
            : null;
        return method is null
            ? null
            : typeof(CollectionBuilders)
                .GetMethod(nameof(Through), BindingFlags.Static | BindingFlags.NonPublic)!
                .MakeGenericMethod(typeof(TElement), method.ReturnType)
                .CreateDelegate<Func<MethodInfo, Func<IEnumerable<TElement>, object>>>()(method);
    }

    private static Func<IEnumerable<TElement>, object> Through<TElement, TCollection>(MethodInfo method)
        where TCollection : notnull
    {
        var build = method.CreateDelegate<Builder<TElement, TCollection>>();
        return elements => build(elements.ToArray());
    }
}
