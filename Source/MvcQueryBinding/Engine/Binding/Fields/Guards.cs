using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>A guard on a member also stops a request from clearing what holds that member. Binders ask here before they clear.</summary>
internal static class Guards
{
    private const int MaxDepth = 32;

    /// <summary>Whether the value in a scope must not be set to null or emptied.</summary>
    public static bool ForbidClearing(Slot slot, in Scope scope)
    {
        var value = scope.Existing?.Value;
        return scope.IsPartlyAllowed || slot.HoldsGuardedMember(value) || ProtectContents(scope.Fields, slot.Plan, value);
    }

    /// <summary>Whether the field lists keep anything inside a value from being bound.</summary>
    public static bool ProtectContents(FieldRules? fields, Plan plan, object? value, int depth = MaxDepth)
    {
        if (fields is not { RestrictsInside: true } || plan.IsNull(value))
        {
            return false;
        }

        // What lies too deep to be looked at counts as protected.
        if (depth == 0)
        {
            return true;
        }

        if (plan.For(value).Layout is { } layout)
        {
            return layout.Members.Any(member => ProtectMember(fields, member, value, depth - 1));
        }

        if (plan is { Shape: { } shape, Element: { } element })
        {
            return shape
                .Entries(value)
                .Any(entry =>
                {
                    var entryFields = fields.EnterElement(entry.Key, plan.KeyInName?.Plan);
                    return ProtectValueOrContents(entryFields, element.Plan, entry.Value, depth - 1);
                });
        }

        return plan.IsComposite;
    }

    /// <summary>Whether the field lists keep a value, or something inside it, from being bound.</summary>
    public static bool ProtectValueOrContents(FieldRules fields, Plan plan, object? value, int depth = MaxDepth) =>
        !fields.Admits(plan) || ProtectContents(fields, plan, value, depth);

    private static bool ProtectMember(FieldRules fields, Member member, object owner, int depth)
    {
        var value = member.PeekIn(owner);
        if (member.Slot.Defaults.IsZero(value))
        {
            return false;
        }

        return ProtectValueOrContents(fields.EnterMember(member.Name), member.Slot.Plan, value, depth);
    }
}
