using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Describes an array, a list, a set or any other collection of elements. <see cref="ListKind"/> makes it.</summary>
internal sealed class ListPlan(Type type, CollectionShape shape, PlanHints hints, Lazy<Slot> element)
    : CollectionPlan(type, shape, PlanKind.List)
{
    public char? Delimiter => hints.Delimiter;

    public bool IsNeverSplit => hints.IsNeverSplit;

    public override Slot Element => element.Value;

    public override Plan ElementOrSelf => Element.Plan;

    public override IEnumerable<Slot> Children => [Element];

    public override Message Expected(string key)
    {
        var message = Element.Plan switch
        {
            { IsFile: true } => Messages.FileList,
            { IsObject: true, Parser: null } => Messages.ObjectList,
            _ => Messages.ValueList,
        };
        return message.With(key, long.MaxValue);
    }

    public override KeyNode PairsWithoutPrefix(KeyNode all)
    {
        if (all.Any(static cursor => cursor.IsNamelessField))
        {
            return all.Where(static cursor => cursor.IsNamelessField);
        }

        return all.Where(cursor => MayTakeWithoutPrefix(cursor) && !cursor.IsUnindexed);
    }

    public override bool MayTakeWithoutPrefix(in KeyCursor cursor) =>
        cursor.Rest is ['[', ..] || ExplicitIndexes.IsIndexKey(cursor);

    // Indexed elements may come from several providers, as in MVC.
    public override Predicate<KeyCursor> SuppliesWholeValue(KeyNode sent, bool isUnprefixed) =>
        static cursor => cursor.IsUnindexed || cursor.Pair.Source.Overrides;

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        var (indexKey, rows) = FindRows(provider, prefix);
        return KeysForIndex(indexKey).Concat(rows.Select(row => (row, Element.Plan)));
    }

    public override Written Write(ModelWriter writer, object value, WriteSite site) =>
        ListWriter.Write(this, writer, value, site);

    protected override Plan? Follow(in KeyCursor cursor, int depth)
    {
        var segment = cursor.Next;
        var namesElement = segment.Kind == SegmentKind.Append || segment.TryGetIndex(out _);
        return namesElement ? Element.Plan.Resolve(cursor.After(segment), depth) : null;
    }
}
