using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>A guard on a member also stops a request from clearing what holds that member.</summary>
internal static class Guards
{
    private const int MaxDepth = 32;

    /// <summary>Whether the value in a scope must not be set to null or emptied.</summary>
    public static bool ForbidClearing(Slot slot, in Scope scope) =>
        scope.IsPartlyAllowed
        || HasGuardedMember(slot, scope.Existing?.Value, MaxDepth)
        || Protect(scope.Fields, slot.Plan, scope.Existing?.Value);

    /// <summary>Whether the field lists keep anything inside a value from being bound.</summary>
    public static bool Protect(FieldRules? fields, Plan plan, object? value, int depth = MaxDepth) =>
        fields is { RestrictsInside: true }
        && !plan.IsNull(value)
        && (
            depth == 0
            || plan.For(value) switch
            {
                ObjectPlan model => model.Layout.Members.Any(member =>
                    member.PeekIn(value) is var held
                    && !member.Slot.Defaults.IsZero(held)
                    && Keep(fields.EnterMember(member.Name), member.Slot.Plan, held, depth - 1)
                ),
                ListPlan list => list
                    .Shape.Entries(value)
                    .Any(entry => Keep(fields.EnterElement(entry.Key, null), list.Element.Plan, entry.Value, depth - 1)),
                DictionaryPlan map => map
                    .Shape.Entries(value)
                    .Any(entry => Keep(fields.EnterElement(entry.Key, map.Name?.Plan), map.Value.Plan, entry.Value, depth - 1)),
                var other => other.IsComposite,
            }
        );

    /// <summary>Whether the field lists keep a value, or something inside it, from being bound.</summary>
    public static bool Keep(FieldRules fields, Plan plan, object? value, int depth = MaxDepth) =>
        !fields.Admits(plan) || Protect(fields, plan, value, depth);

    private static bool HasGuardedMember(Slot slot, object? value, int depth) =>
        value is not null
        && slot.Plan.For(value) is ObjectPlan { Layout: var layout }
        && (
            depth == 0
            || slot.Filters.Length > 0
            || layout.Filter is not null
            || layout.Declared.Any(member => member.IsGuarded)
            || layout.Members.Any(member =>
                member.Slot.Plan is ObjectPlan && HasGuardedMember(member.Slot, member.PeekIn(value), depth - 1)
            )
        );
}
