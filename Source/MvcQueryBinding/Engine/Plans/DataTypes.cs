using System.Collections;
using System.Reflection;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Tells <see cref="Construction"/> which constructors a request may pass arguments to. Whatever is not plainly data is left out.
/// </summary>
internal static class DataTypes
{
    /// <summary>Whether it is a tuple, another framework type that is equal by structure, or an app's type that holds no resource.</summary>
    public static bool IsData(Type type)
    {
        if (IsFromFramework(type))
        {
            return IsEqualByStructure(type) || IsKeyValuePair(type);
        }

        // A base class from the framework must need no arguments, which rules out delegates, handles and streams.
        return !HoldsResource(type) && NeedsNoArguments(FrameworkBaseOf(type));
    }

    /// <summary>Whether a parameter takes an ordinary managed value, and nothing that could stand for an address.</summary>
    public static bool IsOrdinary(Type parameter)
    {
        if (parameter.IsArray)
        {
            return IsOrdinary(parameter.GetElementType()!);
        }

        if (Nullable.GetUnderlyingType(parameter) is { } underlyingType)
        {
            return IsOrdinary(underlyingType);
        }

        // Apart from arrays, only pointers and references have an element type.
        if (parameter.HasElementType || parameter.IsByRefLike || parameter.IsFunctionPointer)
        {
            return false;
        }

        return parameter != typeof(nint) && parameter != typeof(nuint);
    }

    /// <summary>A type and its base classes, the most derived first.</summary>
    public static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Prepend(type);

    public static bool IsFromFramework(Type type) =>
        type.Namespace?.Split('.')[0] is "System" or "Microsoft"
        && type.Assembly.GetCustomAttribute<AssemblyCompanyAttribute>()?.Company == "Microsoft Corporation";

    private static bool IsEqualByStructure(Type type) =>
        typeof(IStructuralEquatable).IsAssignableFrom(type) && !typeof(IEnumerable).IsAssignableFrom(type);

    private static bool IsKeyValuePair(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>);

    private static bool HoldsResource(Type type) =>
        typeof(IDisposable).IsAssignableFrom(type) || typeof(IAsyncDisposable).IsAssignableFrom(type);

    private static Type FrameworkBaseOf(Type type) => IsFromFramework(type) ? type : FrameworkBaseOf(type.BaseType!);

    private static bool NeedsNoArguments(Type type)
    {
        var constructor = type.GetConstructor(
            BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic,
            Type.EmptyTypes
        );
        return constructor is { IsPublic: true } or { IsFamily: true };
    }
}
