namespace MvcQueryBinding.Plans;

/// <summary>
/// Tells code that walks over types where to stop. A generic type can contain ever larger forms of itself, as a
/// <c>Node&lt;T&gt;</c> with a <c>Node&lt;T[]&gt;</c> does, and then the walk would have no end.
/// </summary>
internal static class GenericTypes
{
    private const int MaxNesting = 8;

    /// <summary>Whether its arguments are nested deeper than anyone writes them, so that a walk should stop here.</summary>
    public static bool IsOvergrown(Type type) => IsNestedDeeper(type, MaxNesting);

    /// <summary>For example, <c>List&lt;int[]&gt;</c> is nested two levels deep.</summary>
    public static bool IsNestedDeeper(Type type, int levels)
    {
        if (levels < 0)
        {
            return true;
        }

        if (type.GetElementType() is { } element)
        {
            return IsNestedDeeper(element, levels - 1);
        }

        return type.IsGenericType && Array.Exists(type.GenericTypeArguments, argument => IsNestedDeeper(argument, levels - 1));
    }
}
