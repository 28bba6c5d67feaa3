namespace MvcQueryBinding.Plans;

internal sealed class ListPlan(Type type, CollectionShape shape, PlanHints hints, Lazy<Slot> element)
    : CollectionPlan(type, shape)
{
    public char? Delimiter => hints.Delimiter;

    public bool IsNeverSplit => hints.IsNeverSplit;

    public Slot Element => element.Value;

    public override IEnumerable<Slot> Children => [Element];
}
