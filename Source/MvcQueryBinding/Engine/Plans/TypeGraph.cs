namespace MvcQueryBinding.Plans;

/// <summary>The usual ways to start a <see cref="TypeWalk{T}"/>.</summary>
internal static class TypeGraph
{
    /// <summary>Returns <paramref name="root"/> and each type that <paramref name="next"/> leads to from there.</summary>
    public static IEnumerable<Type> Walk(Type root, Func<Type, IEnumerable<Type>> next) =>
        new TypeWalk<Type>(type => type, next).From(root);

    /// <summary>Returns <paramref name="root"/> and the plan of each slot that <paramref name="next"/> leads to from there.</summary>
    public static IEnumerable<Plan> Walk(Plan root, Func<Plan, IEnumerable<Slot>> next) =>
        new TypeWalk<Plan>(plan => plan.Type, plan => next(plan).Select(slot => slot.Plan)).From(root);

    /// <summary>Whether a member or an element at any depth passes the test.</summary>
    public static bool HasSlotInside(this Plan root, Func<Slot, bool> test) =>
        Walk(root, plan => plan.Children).Any(plan => plan.Children.Any(test));

    /// <summary>An array's element type, or a generic type's arguments.</summary>
    public static Type[] ElementsOf(Type type) => type.GetElementType() is { } element ? [element] : type.GenericTypeArguments;
}
