using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Looks through a finished model for the members that are meant to come from a cookie or a claim. It follows fields, so that it
/// finds what a serializer has put in a private one, and makes no entity load its relations.
/// </summary>
internal static class KeylessValues
{
    private const BindingFlags AnyInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> MayHoldByType = [];
    private static readonly ConditionalWeakTable<Type, FieldInfo[]> FieldsByType = [];

    /// <summary>Whether a value of the type could have such a member at any depth, derived types included.</summary>
    public static bool MayBeIn(Type type) => MayHoldByType.GetValue(type, Search).Value;

    /// <summary>The name of one that a value of the type could have, other than in a type derived from one of the framework's.</summary>
    public static string? FindPossibleIn(Type type) =>
        KeylessMembers.FindAmong(
            TypeGraph.Walk(type, inner => DataTypes.IsFromFramework(inner) ? TypeGraph.ElementsOf(inner) : TypesInside(inner))
        );

    /// <summary>Each such member that has a value, with the object that it belongs to.</summary>
    public static IEnumerable<(object Owner, string Name, object? Value)> In(object? model)
    {
        foreach (var owner in ObjectsIn(model))
        {
            foreach (var name in KeylessMembers.Of(owner.GetType()).Keys)
            {
                if (Read(owner, name) is { } value)
                {
                    yield return (owner, name, value);
                }
            }
        }
    }

    /// <summary>Whether a new object has the same value in that member, from an initialiser or a parameter's default.</summary>
    public static bool IsInitial(object owner, string name, object? value)
    {
        var construction = Construction.Of(owner.GetType(), isRecord: false);
        var arguments = Array.ConvertAll(construction.Parameters, DefaultOf);
        return AppCode.TryRun(() => construction.Create?.Invoke(arguments)) is { } fresh
            && FindProperty(owner, name) is not null
            && ObjectCopies.HaveSameState(Read(fresh, name), value);
    }

    // A type that cannot be loaded in full cannot be bound either.
    private static StrongBox<bool> Search(Type type) =>
        new(TypeGraph.Walk(type, TypesInside).Any(inner => AppCode.TryRun(() => KeylessMembers.Of(inner).Count) is > 0));

    private static IEnumerable<Type> TypesInside(Type type)
    {
        var appFields = ObjectCopies.FieldsOf(type).Where(field => !DataTypes.IsFromFramework(field.DeclaringType!));
        var fieldTypes = AppCode.TryRun(() => appFields.Select(field => field.FieldType).ToArray()) as Type[] ?? [];
        return DataTypes.Lineage(type).SelectMany(TypeGraph.ElementsOf).Concat(fieldTypes).Concat(DerivedTypes.Of(type));
    }

    private static IEnumerable<object> ObjectsIn(object? model)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Stack<object?>([model]);
        while (pending.TryPop(out var value))
        {
            if (value is null or Delegate || value.GetType() == typeof(object) || !MayBeIn(value.GetType()) || !seen.Add(value))
            {
                continue;
            }

            yield return value;

            var inside = value is Array elements
                ? elements.Cast<object?>()
                : FieldsToFollow(value.GetType()).Select(field => field.GetValue(value));
            foreach (var inner in inside)
            {
                pending.Push(inner);
            }
        }
    }

    private static FieldInfo[] FieldsToFollow(Type type) =>
        FieldsByType.GetValue(type, key => [.. ObjectCopies.FieldsOf(key).Where(field => MayBeIn(field.FieldType))]);

    /// <summary>Null if the member has no value. One that cannot be read may hold anything, so its owner stands in for its value.</summary>
    private static object? Read(object owner, string name)
    {
        if (FindProperty(owner, name) is not { } property)
        {
            return owner;
        }

        var value = AppCode.TryRun(() => property.GetValue(owner));
        var isZero = RuntimeHelpers.Equals(value, ZeroOf(property.PropertyType));
        return isZero || (value is IEnumerable elements && !elements.Cast<object?>().Any()) ? null : value;
    }

    private static PropertyInfo? FindProperty(object owner, string name) =>
        Array.Find(owner.GetType().GetProperties(AnyInstance), property =>
            property.CanRead && property.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static object? DefaultOf(ParameterInfo parameter) =>
        (parameter.HasDefaultValue ? parameter.DefaultValue : null) ?? ZeroOf(parameter.ParameterType);

    private static object? ZeroOf(Type type) =>
        type.IsValueType && Nullable.GetUnderlyingType(type) is null ? RuntimeHelpers.GetUninitializedObject(type) : null;
}
