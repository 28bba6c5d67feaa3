using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>MVC's <c>a.index=x&amp;a.index=y</c>, which names a collection's rows and gives their order.</summary>
internal sealed class ExplicitIndexes
{
    private readonly Dictionary<string, int> _positions = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Labels { get; } = [];

    /// <summary>Whether the rest of the key is <c>.index</c>, or <c>index</c> for a collection without a prefix.</summary>
    public static bool IsIndexKey(in KeyCursor cursor)
    {
        // Perf: the length rules out most keys without reading a segment. It is one more if there is a dot.
        var hasRightLength = cursor.RestLength - CollectionPlan.IndexKey.Length is 0 or 1;
        if (!hasRightLength || !cursor.Pair.IsText)
        {
            return false;
        }

        var segment = cursor.Next;
        return segment.Kind == SegmentKind.Dotted && segment.Is(CollectionPlan.IndexKey) && cursor.After(segment).IsLeaf;
    }

    /// <summary>The indexes that the node lists, or null if none of them has data: then <c>index</c> is a stray key.</summary>
    /// <param name="node">The collection's pairs.</param>
    /// <param name="countsWithoutData">Whether the list counts even if none of its indexes has data.</param>
    public static ExplicitIndexes? In(KeyNode node, bool countsWithoutData = false)
    {
        ExplicitIndexes? listed = null;
        foreach (ref var cursor in node.Cursors)
        {
            if (IsIndexKey(cursor))
            {
                listed ??= new();
                listed.Add(cursor.Pair.Value);
            }
        }

        if (listed is null)
        {
            return null;
        }

        return countsWithoutData || node.Any(listed.IsInListedRow) ? listed : null;
    }

    /// <summary>The position of the row that the cursor's next segment names, or -1.</summary>
    public int PositionOf(in KeyCursor cursor, in Segment next) =>
        next.IsName && !IsIndexKey(cursor) ? _positions.GetValueOrDefault(next.Text.ToString(), -1) : -1;

    // Listing an index twice must not bind its element twice, or nested lists would multiply the work.
    private void Add(string label)
    {
        if (_positions.TryAdd(label, Labels.Count))
        {
            Labels.Add(label);
        }
    }

    private bool IsInListedRow(KeyCursor cursor) => PositionOf(cursor, cursor.Next) >= 0;
}
