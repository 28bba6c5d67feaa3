namespace MvcQueryBinding.Keys;

/// <summary>A pair, and how much of its key has been read. Each binder moves it on by one segment.</summary>
internal struct KeyCursor(Pair pair, int offset = 0)
{
    /// <summary>
    /// An offset at which any key counts as read. The name of a JSON member ends only there, which makes it one segment
    /// whatever it holds, even when it is empty.
    /// </summary>
    public const int EndOfKey = int.MaxValue;

    private readonly int _end = LengthOfKey(pair);

    public Pair Pair { get; } = pair;

    public int Offset { readonly get; set; } = offset;

    /// <summary>The child that the binder has assigned this pair to: a member's number, an index, a dictionary entry.</summary>
    public long Group { readonly get; set; }

    /// <summary>Which of a slot's accepted names <see cref="TrySkipAny"/> has matched, counted from 1, or 0 if it has matched none.</summary>
    public int NameNumber { readonly get; set; }

    /// <summary>Whether the whole key has been read, so that the value belongs right here.</summary>
    public readonly bool IsLeaf => Offset >= _end;

    /// <summary>Whether this is one value under the node's very key.</summary>
    public readonly bool IsValue => IsLeaf && Pair.IsValue;

    /// <summary>Whether this is a value of a list without an index: <c>a=1</c> or <c>a[]=1</c>.</summary>
    public readonly bool IsUnindexed => IsLeaf || (RestLength == 2 && Rest is "[]");

    /// <summary>Whether this is a form's <c>=1</c> or <c>[]=1</c>, which MVC gives to a parameter whose name was not sent.</summary>
    public readonly bool IsNamelessField => IsUnindexed && Pair is { Origin: Origin.Form, IsText: true };

    /// <summary>Whether this is a value of a list with an index: <c>a[0]=1</c> or <c>a.0=1</c>.</summary>
    public readonly bool IsIndexed => Next.TryGetIndex(out _) && After(Next).IsLeaf;

    /// <summary>How many characters of the key are left. For an unread JSON member it is <see cref="int.MaxValue"/>.</summary>
    public readonly int RestLength => _end - Offset;

    public readonly ReadOnlySpan<char> Rest => IsLeaf ? [] : Pair.Key[Offset..];

    /// <summary>The next segment of the key. Asking for it does not move the cursor.</summary>
    public readonly Segment Next
    {
        get
        {
            if (_end == EndOfKey && !IsLeaf)
            {
                return new Segment(SegmentKind.Dotted, Pair.Key, EndOfKey);
            }

            return Segment.Read(Pair.Key, Offset);
        }
    }

    public readonly KeyCursor After(in Segment segment) => this with { Offset = segment.End };

    /// <summary>Reads past <paramref name="path"/> if the key goes on with it.</summary>
    public bool TrySkip(string[] path)
    {
        // Perf: nearly every path is one name, which needs no loop and no way back.
        if (path.Length == 1)
        {
            return TrySkip(path[0]);
        }

        var start = Offset;
        foreach (var name in path)
        {
            if (!TrySkip(name))
            {
                Offset = start;
                return false;
            }
        }

        return true;
    }

    /// <summary>Reads past the first path that fits, and sets <see cref="NameNumber"/>.</summary>
    public bool TrySkipAny(string[][] paths)
    {
        for (var i = 0; i < paths.Length; i++)
        {
            if (TrySkip(paths[i]))
            {
                NameNumber = i + 1;
                return true;
            }
        }

        return false;
    }

    private static int LengthOfKey(Pair pair)
    {
        if (pair is not JsonPair { HasKeyPath: false } json)
        {
            return pair.KeyLength;
        }

        return json.IsItem ? 0 : EndOfKey;
    }

    private bool TrySkip(string name)
    {
        var segment = Next;
        if (segment.Kind == SegmentKind.End || !segment.Is(name))
        {
            return false;
        }

        Offset = segment.End;
        return true;
    }
}
