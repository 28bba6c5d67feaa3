using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// A guard on a member also stops a request from clearing or replacing what holds that member. Binders ask here before they do either.
/// </summary>
internal static class Guards
{
    private const int MaxDepth = 32;

    /// <summary>
    /// Whether the existing value must not be set to null or emptied. For example, <c>account=</c> must not clear an
    /// <c>Account</c> that has a <c>[BindNever] IsLocked</c>, because that would reset the member.
    /// </summary>
    public static bool ForbidClearing(Slot slot, in Location location) =>
        location.IsPartlyAllowed || slot.HoldsGuardedMember(location.Existing?.Value) || ProtectContents(slot, location);

    /// <summary>
    /// Whether a call of <see cref="IQueryBinder"/> must keep something inside the existing value. If a row has a
    /// <c>[BindNever] Price</c>, <c>items[1].qty=3</c> changes that row in place and does not replace the list.
    /// </summary>
    public static bool ProtectContents(Slot slot, in Location location) =>
        location.Fields is { } fields
        && ProtectContents(fields, slot, location.Existing?.Value, MaxDepth, seen: new(ReferenceEqualityComparer.Instance));

    private static bool ProtectContents(FieldRules fields, Slot slot, object? value, int depth, HashSet<object> seen)
    {
        var plan = slot.Plan;
        if (!(fields.RestrictsInside || fields.IsForUpdate) || !plan.IsComposite || plan.IsNull(value))
        {
            return false;
        }

        // The app's entities may refer to each other. Without field lists, an object is protected in every place or in none.
        if (!fields.RestrictsInside && !seen.Add(value))
        {
            return false;
        }

        // What lies too deep to be looked at counts as protected.
        if (depth == 0)
        {
            return true;
        }

        // A derived type may have guards of its own, and the plan of a type that another binder has claimed shows none.
        plan = plan.For(value);
        var hasUnknownMembers = plan.IsForeign ? !fields.RestrictsInside : plan.IsObject && plan.Type != value.GetType();
        if (hasUnknownMembers)
        {
            plan = fields.UpdatePlans?.PlanFor(value.GetType(), hints: null) ?? plan;
        }

        if (plan.Layout is { } layout)
        {
            return (fields.IsForUpdate && slot.GuardsMemberOf(layout))
                || layout.Members.Any(member =>
                    Protect(fields.EnterMember(member.Name), member.Slot, member.PeekIn(value), depth - 1, seen)
                );
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return shape
                .Entries(value)
                .Any(entry =>
                    Protect(fields.EnterElement(entry.Key, plan.KeyInName?.Plan), element, entry.Value, depth - 1, seen)
                );
        }

        return fields.RestrictsInside;
    }

    private static bool Protect(FieldRules fields, Slot slot, object? value, int depth, HashSet<object> seen) =>
        !fields.Admits(slot.Plan) || ProtectContents(fields, slot, value, depth, seen);
}
