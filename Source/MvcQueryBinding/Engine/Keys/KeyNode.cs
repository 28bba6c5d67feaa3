namespace MvcQueryBinding.Keys;

/// <summary>
/// One node of the key tree: the pairs whose keys pass through it. The tree is never built. A binder assigns each
/// cursor to a child and sorts the slice in place, so a child is a smaller slice, and a key that addresses nothing
/// is never read past its first segment.
/// </summary>
internal readonly struct KeyNode
{
    /// <summary>The group of the cursors that belong to no child. It sorts first.</summary>
    public const long NoGroup = long.MinValue;

    private const int MaxLengthForInsertionSort = 24;
    private const int AnyInitial = 0;

    private readonly KeyCursor[] _cursors;
    private readonly int _start;
    private readonly int _count;

    public KeyNode(KeyCursor[] cursors)
        : this(cursors, start: 0, cursors.Length) { }

    private KeyNode(KeyCursor[] cursors, int start, int count)
    {
        _cursors = cursors;
        _start = start;
        _count = count;
    }

    /// <summary>The paths that lead to the root itself.</summary>
    public static string[][] RootPaths { get; } =
    [
        [],
    ];

    public int Count => _count;

    public bool IsEmpty => _count == 0;

    /// <summary>Whether its pairs come from more than one source, so that precedence can matter.</summary>
    public bool HasSeveralSources => _count > 1 && this[0].Pair.Source != this[_count - 1].Pair.Source;

    public Span<KeyCursor> Cursors => new(_cursors, _start, _count);

    public ref KeyCursor this[int position] => ref _cursors[_start + position];

    /// <summary>The node at any of <paramref name="paths"/> below the root.</summary>
    public static KeyNode At(PairSource source, string[][] paths)
    {
        var pairs = source.Pairs;
        if (paths == RootPaths)
        {
            return CreateRoot(pairs);
        }

        KeyCursor[] found = [];
        var count = 0;
        var initial = RequiredInitial(paths);
        for (var i = 0; i < pairs.Length; i++)
        {
            // Perf: nearly every key that does not match shows it in its first character.
            if (!MayStartWith(pairs[i], initial))
            {
                continue;
            }

            var cursor = new KeyCursor(pairs[i]);
            if (!cursor.TrySkipAny(paths))
            {
                continue;
            }

            // Perf: one match is usual. After a second, the rest of the query may well match too, so room is made for it all.
            if (count == 0)
            {
                found = new KeyCursor[1];
            }
            else if (count == found.Length)
            {
                Array.Resize(ref found, count + pairs.Length - i);
            }

            found[count++] = cursor;
        }

        return new(found, start: 0, count);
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

    /// <summary>Whether a pair's key ends here, or has only empty brackets left.</summary>
    public bool HasUnindexed()
    {
        foreach (ref var cursor in Cursors)
        {
            if (cursor.IsUnindexed)
            {
                return true;
            }
        }

        return false;
    }

    public bool Any(Predicate<KeyCursor> test) => _count > 0 && Array.FindIndex(_cursors, _start, _count, test) >= 0;

    public KeyNode Where(Predicate<KeyCursor> test) => new(Array.FindAll(Cursors.ToArray(), test));

    public KeyNode Concat(KeyNode other)
    {
        if (other.IsEmpty)
        {
            return this;
        }

        if (IsEmpty)
        {
            return other;
        }

        return new([.. Cursors, .. other.Cursors]);
    }

    public KeyNode Slice(int from, int length) => new(_cursors, _start + from, length);

    public void MarkUsed()
    {
        foreach (ref var cursor in Cursors)
        {
            cursor.Pair.IsUsed = true;
        }
    }

    /// <summary>Sorts the cursors by group, each group in the order sent, and returns those that are in a group.</summary>
    public KeyNode SortByGroup()
    {
        var cursors = Cursors;
        var isSorted = true;
        var ungroupedCount = 0;
        var previousGroup = NoGroup;
        foreach (ref var cursor in cursors)
        {
            if (cursor.Group == NoGroup)
            {
                ungroupedCount++;
            }

            isSorted &= previousGroup <= cursor.Group;
            previousGroup = cursor.Group;
        }

        if (!isSorted)
        {
            SortStably(cursors);
        }

        return Slice(ungroupedCount, _count - ungroupedCount);
    }

    /// <summary>The number of groups in a sorted node.</summary>
    public int CountGroups()
    {
        var groupCount = 0;
        var previousGroup = NoGroup;
        foreach (ref var cursor in Cursors)
        {
            if (cursor.Group != previousGroup)
            {
                groupCount++;
            }

            previousGroup = cursor.Group;
        }

        return groupCount;
    }

    /// <summary>The group that starts at <paramref name="position"/> in a sorted node.</summary>
    public KeyNode GroupAt(int position)
    {
        var cursors = Cursors;
        var group = cursors[position].Group;
        var end = position + 1;
        while (end < cursors.Length && cursors[end].Group == group)
        {
            end++;
        }

        return Slice(position, end - position);
    }

    private static KeyNode CreateRoot(ReadOnlySpan<Pair> pairs)
    {
        var cursors = new KeyCursor[pairs.Length];
        for (var i = 0; i < cursors.Length; i++)
        {
            cursors[i] = new KeyCursor(pairs[i]);
        }

        return new(cursors);
    }

    /// <summary>The first character of the only path, in lower case, if it is ASCII. Otherwise <see cref="AnyInitial"/>.</summary>
    private static int RequiredInitial(string[][] paths)
    {
        if (paths.Length != 1 || paths[0].Length == 0)
        {
            return AnyInitial;
        }

        var name = paths[0][0];
        return name.Length > 0 && char.IsAscii(name[0]) ? name[0] | Segment.LowerCaseBit : AnyInitial;
    }

    private static bool MayStartWith(Pair pair, int initial)
    {
        if (initial == AnyInitial || (pair.Initial | Segment.LowerCaseBit) == initial)
        {
            return true;
        }

        // A name may stand in brackets, and the letter case of other alphabets is left to the full comparison.
        return pair.Initial == '[' || !char.IsAscii(pair.Initial);
    }

    private static void SortStably(Span<KeyCursor> cursors)
    {
        // Perf: an insertion sort allocates nothing, but is only fast for a few cursors.
        if (cursors.Length <= MaxLengthForInsertionSort)
        {
            InsertionSort(cursors);
            return;
        }

        // The framework's sort is not stable, so each cursor's position is part of its sort key.
        var sortKeys = new (long Group, int Position)[cursors.Length];
        for (var i = 0; i < sortKeys.Length; i++)
        {
            sortKeys[i] = (cursors[i].Group, i);
        }

        sortKeys.AsSpan().Sort(cursors);
    }

    private static void InsertionSort(Span<KeyCursor> cursors)
    {
        for (var i = 1; i < cursors.Length; i++)
        {
            var cursor = cursors[i];
            var position = i;
            while (position > 0 && cursors[position - 1].Group > cursor.Group)
            {
                cursors[position] = cursors[position - 1];
                position--;
            }

            cursors[position] = cursor;
        }
    }
}
