namespace MvcQueryBinding.Keys;

/// <summary>A pair, and how much of its key has been read.</summary>
internal struct KeyCursor(Pair pair, int offset = 0) : IComparable<KeyCursor>
{
    public Pair Pair { get; } = pair;

    public int Offset { readonly get; set; } = offset;

    /// <summary>The child that the binder has assigned this pair to: a member's number, an index, a dictionary entry.</summary>
    public long Group { readonly get; set; }

    /// <summary>Keeps the order sent within a group while sorting.</summary>
    public int Order { readonly get; set; }

    /// <summary>Whether the whole key has been read, so that the value belongs right here.</summary>
    public readonly bool IsLeaf => Pair is JsonPair json ? Offset > 0 || json.IsItem : Offset >= Pair.Key.Length;

    /// <summary>Whether this is a value of a list without an index: <c>a=1</c> or <c>a[]=1</c>.</summary>
    public readonly bool IsUnindexed => IsLeaf || (Pair is not JsonPair && Rest is "[]");

    public readonly ReadOnlySpan<char> Rest => Pair.Key[Math.Min(Offset, Pair.Key.Length)..];

    // The name of a JSON member is one segment whatever it holds, even when it is empty.
    public readonly Segment Next => Pair is JsonPair && !IsLeaf
        ? new Segment(SegmentKind.Dotted, Pair.Key, int.MaxValue)
        : Segment.Read(Pair.Key, Offset);

    public readonly KeyCursor After(in Segment segment) => this with { Offset = segment.End };

    /// <summary>Reads past <paramref name="path"/> if the key goes on with it.</summary>
    public bool TrySkip(string[] path)
    {
        var moved = this;
        foreach (var name in path)
        {
            var segment = moved.Next;
            if (segment.Kind == SegmentKind.End || !segment.Is(name))
            {
                return false;
            }

            moved.Offset = segment.End;
        }

        this = moved;
        return true;
    }

    public bool TrySkipAny(string[][] paths)
    {
        foreach (var path in paths)
        {
            if (TrySkip(path))
            {
                return true;
            }
        }

        return false;
    }

    public readonly int CompareTo(KeyCursor other) => Group != other.Group ? Group.CompareTo(other.Group) : Order.CompareTo(other.Order);
}
