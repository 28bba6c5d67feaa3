using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

internal sealed class ListPlan(Type type, CollectionShape shape, PlanHints hints, Lazy<Slot> element)
    : CollectionPlan(type, shape)
{
    public char? Delimiter => hints.Delimiter;

    public bool IsNeverSplit => hints.IsNeverSplit;

    public Slot Element => element.Value;

    public override Plan ElementOrSelf => Element.Plan;

    public override IEnumerable<Slot> Children => [Element];

    public override Message Expected(string key) =>
        (
            Element.Plan switch
            {
                FilePlan => Messages.FileList,
                ObjectPlan { Parser: null } => Messages.ObjectList,
                _ => Messages.ValueList,
            }
        ).With(key, long.MaxValue);

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        var (index, rows) = RowsIn(provider, prefix);
        return IndexIn(index).Concat(rows.Select(row => (row, Element.Plan)));
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) =>
        cursor.Next is var segment && (segment.Kind == SegmentKind.Append || segment.TryGetIndex(out _))
            ? Element.Plan.Resolve(cursor.After(segment), depth)
            : null;
}
