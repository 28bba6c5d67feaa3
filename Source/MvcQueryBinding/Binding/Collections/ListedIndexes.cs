using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>MVC's <c>a.index=x&amp;a.index=y</c>, which names a list's elements and gives their order.</summary>
internal sealed class ListedIndexes
{
    public const string Key = "index";

    private readonly Dictionary<string, int> _positions = new(StringComparer.OrdinalIgnoreCase);

    public List<string> Labels { get; } = [];

    public static bool IsList(in KeyCursor cursor) =>
        cursor.RestLength - Key.Length is 0 or 1
        && cursor.Pair.IsText
        && cursor.Next is { Kind: SegmentKind.Dotted } segment
        && segment.Is(Key)
        && cursor.After(segment).IsLeaf;

    /// <summary>The indexes that the node lists, or null if none of them has data: then <c>index</c> is a stray key.</summary>
    public static ListedIndexes? In(KeyNode node)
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

        return listed is not null && node.Any(listed.Has) ? listed : null;
    }

    /// <summary>The position of the element that the cursor goes on to, or -1.</summary>
    public int PositionOf(in KeyCursor cursor) =>
        cursor.Next is { IsName: true } segment && !IsList(cursor)
            ? _positions.GetValueOrDefault(segment.Text.ToString(), -1)
            : -1;

    private bool Has(KeyCursor cursor) => PositionOf(cursor) >= 0;
}
