using System.Collections;
using System.Reflection;

namespace MvcQueryBinding.Plans;

/// <summary>Says which constructors a request may pass arguments to. Whatever is not plainly data is left out.</summary>
internal static class DataTypes
{
    /// <summary>
    /// Tuples and whatever else is equal by structure, and the app's own types that hold no resource. A base class from the framework must need no arguments,
    /// which rules out delegates, handles and streams.
    /// </summary>
    public static bool IsData(Type type) =>
        IsFromFramework(type)
            ? (typeof(IStructuralEquatable).IsAssignableFrom(type) && !typeof(IEnumerable).IsAssignableFrom(type))
                || (type.IsGenericType && type.GetGenericTypeDefinition() == typeof(KeyValuePair<,>))
            : !HoldsResource(type) && NeedsNoArguments(FrameworkBaseOf(type));

    /// <summary>Whether a parameter takes an ordinary managed value, and nothing that could stand for an address.</summary>
    public static bool IsOrdinary(Type parameter) =>
        parameter.IsArray ? IsOrdinary(parameter.GetElementType()!)
        : Nullable.GetUnderlyingType(parameter) is { } underlying ? IsOrdinary(underlying)
        : parameter is { HasElementType: false, IsByRefLike: false, IsFunctionPointer: false }
            && parameter != typeof(nint)
            && parameter != typeof(nuint);

    /// <summary>A type and its base classes, the most derived first.</summary>
    public static IEnumerable<Type> Lineage(Type? type) => type is null ? [] : Lineage(type.BaseType).Prepend(type);

    private static bool IsFromFramework(Type type) =>
        type.Namespace?.Split('.')[0] is "System" or "Microsoft"
        && type.Assembly.GetCustomAttribute<AssemblyCompanyAttribute>()?.Company == "Microsoft Corporation";

    private static bool HoldsResource(Type type) =>
        typeof(IDisposable).IsAssignableFrom(type) || typeof(IAsyncDisposable).IsAssignableFrom(type);

    private static Type FrameworkBaseOf(Type type) => IsFromFramework(type) ? type : FrameworkBaseOf(type.BaseType!);

    private static bool NeedsNoArguments(Type type) =>
        type.GetConstructor(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic, Type.EmptyTypes)
            is { IsPublic: true }
                or { IsFamily: true };
}
