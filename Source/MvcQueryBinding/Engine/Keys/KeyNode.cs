namespace MvcQueryBinding.Keys;

/// <summary>
/// One node of the key tree: the pairs whose keys pass through it. The tree is never built. A binder assigns each
/// cursor to a child and sorts the slice in place, so a child is a smaller slice, and a key that addresses nothing
/// is never read past its first segment.
/// </summary>
internal readonly struct KeyNode
{
    private readonly KeyCursor[] _cursors;

    // One field, so that a node is passed in two registers without a detour through memory.
    private readonly long _range;

    /// <summary>The group of the cursors that belong to no child. It sorts first.</summary>
    public const long NoGroup = long.MinValue;

    public KeyNode(KeyCursor[] cursors)
        : this(cursors, 0, cursors.Length) { }

    private KeyNode(KeyCursor[] cursors, int start, int count) =>
        (_cursors, _range) = (cursors, ((long)start << 32) | (uint)count);

    /// <summary>Copies field by field. One wide read of two fields that were just written makes the processor wait.</summary>
    public KeyNode(in KeyNode other) => (_cursors, _range) = (other._cursors, other._range);

    /// <summary>The paths that lead to the root itself.</summary>
    public static string[][] RootPaths { get; } =
    [
        [],
    ];

    public int Count => (int)_range;

    public bool IsEmpty => Count == 0;

    public Span<KeyCursor> Cursors => new(_cursors, Start, Count);

    public ref KeyCursor this[int position] => ref _cursors[Start + position];

    private int Start => (int)(_range >> 32);

    /// <summary>The node at any of <paramref name="paths"/> below the root.</summary>
    public static KeyNode At(PairSource source, string[][] paths)
    {
        var pairs = source.Pairs;
        if (paths == RootPaths)
        {
            var all = new KeyCursor[pairs.Length];
            for (var i = 0; i < all.Length; i++)
            {
                all[i] = new(pairs[i]);
            }

            return new(all);
        }

        // Nearly every key that does not match shows it in its first letter.
        KeyCursor[] found = [];
        var (length, initial) = (0, paths is [[[< '\u0080' and var letter, ..], ..]] ? letter | 0x20 : 0);
        for (var i = 0; i < pairs.Length; i++)
        {
            if (
                (initial == 0 || (pairs[i].Initial | 0x20) == initial || pairs[i].Initial is '[' or >= '\u0080')
                && new KeyCursor(pairs[i]) is var cursor
                && cursor.TrySkipAny(paths)
            )
            {
                // One match is usual. After a second, the rest of the query may well match too.
                if (length == 0)
                {
                    found = new KeyCursor[1];
                }
                else if (length == found.Length)
                {
                    Array.Resize(ref found, length + pairs.Length - i);
                }

                found[length++] = cursor;
            }
        }

        return new(found, 0, length);
    }

    /// <summary>A copy of the node at any of <paramref name="paths"/> below this one.</summary>
    public KeyNode At(string[][] paths)
    {
        var found = new List<KeyCursor>();
        foreach (var cursor in Cursors)
        {
            var moved = cursor;
            if (moved.TrySkipAny(paths))
            {
                found.Add(moved);
            }
        }

        return new([.. found]);
    }

    /// <summary>Whether a value was sent under this node's very key.</summary>
    public bool HasLeaf()
    {
        foreach (ref var cursor in Cursors)
        {
            if (cursor.IsLeaf)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether its pairs come from more than one source, so that precedence can matter.</summary>
    public bool HasSeveralSources => Count > 1 && this[0].Pair.Source != this[Count - 1].Pair.Source;

    public bool Any(Predicate<KeyCursor> test) => Count > 0 && Array.FindIndex(_cursors, Start, Count, test) >= 0;

    public KeyNode Where(Predicate<KeyCursor> test) => new(Array.FindAll(Cursors.ToArray(), test));

    public KeyNode Concat(KeyNode other) =>
        other.IsEmpty ? this
        : IsEmpty ? other
        : new([.. Cursors, .. other.Cursors]);

    public KeyNode Slice(int from, int length) => new(_cursors, Start + from, length);

    public void MarkUsed()
    {
        foreach (ref var cursor in Cursors)
        {
            cursor.Pair.IsUsed = true;
        }
    }

    /// <summary>Brings each group together and returns the cursors that are in one.</summary>
    public KeyNode SortByGroup()
    {
        var span = Cursors;
        var (isSorted, strays, last) = (true, 0, NoGroup);
        foreach (ref var cursor in span)
        {
            strays += cursor.Group == NoGroup ? 1 : 0;
            isSorted &= last <= cursor.Group;
            last = cursor.Group;
        }

        if (!isSorted)
        {
            SortStably(span);
        }

        return Slice(strays, Count - strays);
    }

    public int CountGroups()
    {
        var (groups, last) = (0, NoGroup);
        foreach (ref var cursor in Cursors)
        {
            groups += cursor.Group == last ? 0 : 1;
            last = cursor.Group;
        }

        return groups;
    }

    /// <summary>The group that starts at <paramref name="position"/> in a sorted node.</summary>
    public KeyNode GroupAt(int position)
    {
        var span = Cursors;
        var (group, end) = (span[position].Group, position + 1);
        while (end < span.Length && span[end].Group == group)
        {
            end++;
        }

        return Slice(position, end - position);
    }

    private static void SortStably(Span<KeyCursor> span)
    {
        const int InsertionLimit = 24;
        if (span.Length > InsertionLimit)
        {
            var keys = new (long Group, int Sent)[span.Length];
            for (var i = 0; i < keys.Length; i++)
            {
                keys[i] = (span[i].Group, i);
            }

            keys.AsSpan().Sort(span);
            return;
        }

        for (var i = 1; i < span.Length; i++)
        {
            var (moved, at) = (span[i], i);
            for (; at > 0 && span[at - 1].Group > moved.Group; at--)
            {
                span[at] = span[at - 1];
            }

            span[at] = moved;
        }
    }
}
