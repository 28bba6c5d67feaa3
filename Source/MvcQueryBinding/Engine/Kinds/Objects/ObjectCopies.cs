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

    public static IEnumerable<FieldInfo> FieldsOf(Type? type) =>
        type is null ? [] : type.GetFields(OwnFields).Concat(FieldsOf(type.BaseType));

    /// <summary>Makes a copy hold <paramref name="replacement"/> wherever it holds <paramref name="old"/>, for a member without a setter.</summary>
    public static void ReplaceReferences(object copy, object old, object replacement)
    {
        foreach (var field in FieldsOf(copy.GetType()).Where(field => ReferenceEquals(field.GetValue(copy), old)))
        {
            field.SetValue(copy, replacement);
        }
    }

    /// <summary>Whether two objects hold the same values in all their fields. What lies too deep counts as different.</summary>
    public static bool HaveSameState(object? one, object? other, int depth = ComparedDepth)
    {
        if (ReferenceEquals(one, other))
        {
            return true;
        }

        if (one is null || other is null || depth == 0)
        {
            return false;
        }

        var type = one.GetType();
        if (type.IsPrimitive || one is string or Enum)
        {
            return one.Equals(other);
        }

        // A default ImmutableArray throws when it is enumerated.
        if (type.IsValueType && one is IEnumerable && one.Equals(other))
        {
            return true;
        }

        var isNested = depth < ComparedDepth;
        if (isNested && one is IEnumerable elements && other is IEnumerable otherElements)
        {
            return HaveSameElements(elements.Cast<object?>(), otherElements.Cast<object?>(), depth - 1);
        }

        return type == other.GetType()
            && FieldsOf(type).All(field => HaveSameState(field.GetValue(one), field.GetValue(other), depth - 1));
    }

    /// <summary>The same, but a collection counts by its elements alone.</summary>
    public static bool HaveSameContents(object? one, object? other) => HaveSameState(one, other, ComparedDepth - 1);

    private static bool HaveSameElements(IEnumerable<object?> one, IEnumerable<object?> other, int depth) =>
        one.Count() == other.Count() && one.Zip(other).All(pair => HaveSameState(pair.First, pair.Second, depth));
}
