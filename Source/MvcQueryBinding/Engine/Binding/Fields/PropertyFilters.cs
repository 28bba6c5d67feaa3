using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Combines <c>[Bind]</c> and MVC's other property filters, for the binders of objects.</summary>
internal static class PropertyFilters
{
    /// <summary>All the filters on one object's members. They are asked for on every call, as the app's may depend on the request.</summary>
    public static Func<ModelMetadata, bool>? For(BindingOperation operation, Slot slot, ObjectLayout layout, in Location location)
    {
        var isRoot = location.Key == operation.RootKey || location.IsTopLevel;
        var callersFilter = isRoot ? operation.Request.Filter : null;
        var filter = Both(callersFilter, layout.Filter?.PropertyFilter);
        foreach (var provider in slot.Filters)
        {
            filter = Both(filter, provider.PropertyFilter);
        }

        if (location.Existing?.Value.GetType() is { } existingType && existingType != slot.Plan.Type)
        {
            filter = Both(filter, WithoutKeylessMembersOf(existingType));
        }

        return filter;
    }

    /// <summary>A filter that admits what both do. Null admits all.</summary>
    public static Func<ModelMetadata, bool>? Both(Func<ModelMetadata, bool>? one, Func<ModelMetadata, bool>? other)
    {
        if (one is null || other is null)
        {
            return one ?? other;
        }

        return And(one, other);
    }

    /// <summary>An object of a derived type may take a member from a cookie or a claim that the declared type takes from a key.</summary>
    private static Func<ModelMetadata, bool>? WithoutKeylessMembersOf(Type derived)
    {
        var keyless = KeylessMembers.Of(derived);
        if (keyless.Count == 0)
        {
            return null;
        }

        return member =>
            !keyless.ContainsKey(member.Name!) || KeylessMembers.AttributeOf(Declaration.IdentityOf(member)) is not null;
    }

    // Perf: a method of its own, so that the closure is only allocated when there are two filters.
    private static Func<ModelMetadata, bool> And(Func<ModelMetadata, bool> first, Func<ModelMetadata, bool> second) =>
        member => first(member) && second(member);
}
