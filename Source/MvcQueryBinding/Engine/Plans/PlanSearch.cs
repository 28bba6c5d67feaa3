namespace MvcQueryBinding.Plans;

/// <summary>Looks through a plan's members and elements at every depth.</summary>
internal static class PlanSearch
{
    public static bool HasSlotInside(this Plan plan, Predicate<Slot> test) => HasSlotInside(plan, test, seen: []);

    private static bool HasSlotInside(Plan plan, Predicate<Slot> test, HashSet<Plan> seen) =>
        seen.Add(plan)
        && !GenericTypes.IsOvergrown(plan.Type)
        && plan.Children.Any(child => test(child) || HasSlotInside(child.Plan, test, seen));
}
