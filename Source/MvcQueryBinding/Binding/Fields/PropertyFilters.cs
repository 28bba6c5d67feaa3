namespace MvcQueryBinding.Binding;

internal static class PropertyFilters
{
    /// <summary>A filter that admits what both do. Null admits all.</summary>
    public static Func<ModelMetadata, bool>? Both(Func<ModelMetadata, bool>? one, Func<ModelMetadata, bool>? other)
    {
        static Func<ModelMetadata, bool> And(Func<ModelMetadata, bool> first, Func<ModelMetadata, bool> second) =>
            member => first(member) && second(member);

        return one is null || other is null ? one ?? other : And(one, other);
    }
}
