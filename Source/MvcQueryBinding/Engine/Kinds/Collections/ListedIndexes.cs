using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>MVC's <c>a.index=x&amp;a.index=y</c>, which names a collection's rows and gives their order.</summary>
internal sealed class ListedIndexes
{
    private readonly Dictionary<string, int> _positions = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Labels { get; } = [];

    public static bool IsList(in KeyCursor cursor) =>
        cursor.RestLength - CollectionPlan.IndexKey.Length is 0 or 1
        && cursor.Pair.IsText
        && cursor.Next is { Kind: SegmentKind.Dotted } segment
        && segment.Is(CollectionPlan.IndexKey)
        && cursor.After(segment).IsLeaf;

    /// <summary>The indexes that the node lists, or null if none of them has data: then <c>index</c> is a stray key.</summary>
    /// <param name="node">The collection's pairs.</param>
    /// <param name="needsNoData">Whether the list counts even then.</param>
    public static ListedIndexes? In(KeyNode node, bool needsNoData = false)
    {
        ListedIndexes? listed = null;
        foreach (ref var cursor in node.Cursors)
        {
            // Listing an index twice must not bind its element twice, or nested lists would multiply the work.
            if (IsList(cursor) && (listed ??= new())._positions.TryAdd(cursor.Pair.Value, listed.Labels.Count))
            {
                listed.Labels.Add(cursor.Pair.Value);
            }
        }

        return listed is not null && (needsNoData || node.Any(listed.Has)) ? listed : null;
    }

    /// <summary>The position of the row that the cursor's next segment names, or -1.</summary>
    public int PositionOf(in KeyCursor cursor, in Segment next) =>
        next.IsName && !IsList(cursor) ? _positions.GetValueOrDefault(next.Text.ToString(), -1) : -1;

    private bool Has(KeyCursor cursor) => PositionOf(cursor, cursor.Next) >= 0;
}
