using System.Collections;
using System.Reflection;

namespace MvcQueryBinding.Kinds;

/// <summary>Copies and compares objects field by field. Fields are only ever written in a copy that binding has just made.</summary>
internal static class ObjectCopies
{
    private const BindingFlags OwnFields =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;
    private const int ComparedDepth = 8;

    private static readonly Func<object, object> Memberwise = typeof(object)
        .GetMethod(nameof(MemberwiseClone), OwnFields)!
        .CreateDelegate<Func<object, object>>();

    /// <summary>A record's copy constructor may do more than copy the fields, so it is used as <c>with</c> uses it.</summary>
    public static object Clone(object original) =>
        original.GetType().GetMethod("<Clone>$")?.Invoke(original, null) ?? Memberwise(original);

    /// <summary>Makes a copy hold <paramref name="replacement"/> wherever it holds <paramref name="old"/>, for a member without a setter.</summary>
    public static void Repoint(object copy, object old, object replacement)
    {
        foreach (var field in FieldsOf(copy.GetType()).Where(field => ReferenceEquals(field.GetValue(copy), old)))
        {
            field.SetValue(copy, replacement);
        }
    }

    public static bool HaveSameState(object? one, object? other, int depth = ComparedDepth)
    {
        if (ReferenceEquals(one, other) || one is null || other is null || depth == 0)
        {
            return ReferenceEquals(one, other);
        }

        var type = one.GetType();
        if (type.IsPrimitive || one is string or Enum || (type.IsValueType && one is IEnumerable && one.Equals(other)))
        {
            return one.Equals(other);
        }

        return depth < ComparedDepth && one is IEnumerable items && other is IEnumerable others
            ? items.Cast<object?>().Count() == others.Cast<object?>().Count()
                && items
                    .Cast<object?>()
                    .Zip(others.Cast<object?>())
                    .All(pair => HaveSameState(pair.First, pair.Second, depth - 1))
            : type == other.GetType()
                && FieldsOf(type).All(field => HaveSameState(field.GetValue(one), field.GetValue(other), depth - 1));
    }

    private static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));
}
