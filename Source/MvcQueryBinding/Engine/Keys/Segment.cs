namespace MvcQueryBinding.Keys;

internal enum SegmentKind : byte
{
    /// <summary>The key has no more segments.</summary>
    End,

    /// <summary>The <c>a</c> or <c>b</c> of <c>a.b</c>, or the name of a JSON member.</summary>
    Dotted,

    /// <summary>The <c>b</c> of <c>a[b]</c>.</summary>
    Bracketed,

    /// <summary>The <c>[]</c> of <c>a[]</c>.</summary>
    Append,

    /// <summary>The rest of a key that cannot be read: <c>a[b</c>, <c>a..b</c>.</summary>
    Malformed,
}

/// <summary>One step of a key. Whether it is an index, a member or a dictionary key is for the target type to say.</summary>
internal readonly ref struct Segment(SegmentKind kind, ReadOnlySpan<char> text, int end)
{
    public SegmentKind Kind { get; } = kind;

    public ReadOnlySpan<char> Text { get; } = text;

    /// <summary>Where the next segment starts.</summary>
    public int End { get; } = end;

    public bool IsName => Kind is SegmentKind.Dotted or SegmentKind.Bracketed;

    public bool Is(ReadOnlySpan<char> name) => SameName(Text, name);

    /// <summary>Compares in any letter case. Names are short and mostly differ at once, which a plain loop finds soonest.</summary>
    public static bool SameName(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        if (one.Length != other.Length)
        {
            return false;
        }

        for (var i = 0; i < one.Length; i++)
        {
            var (a, b) = (one[i], other[i]);
            if (a != b && ((a ^ b) != 0x20 || !char.IsAsciiLetter(a)))
            {
                return !char.IsAscii(a) && one.Equals(other, StringComparison.OrdinalIgnoreCase);
            }
        }

        return true;
    }

    /// <summary>Whether a key's first <paramref name="length"/> characters stop where a segment does.</summary>
    public static bool EndsAt(ReadOnlySpan<char> key, int length) =>
        key.Length == length || (key.Length > length && key[length] is '.' or '[');

    public static bool IsLeftOpen(ReadOnlySpan<char> key) => key.LastIndexOf('[') > key.LastIndexOf(']');

    public bool TryGetIndex(out long index)
    {
        index = 0;
        return IsName && Digits.TryParse(Text, out index);
    }

    public static Segment Read(ReadOnlySpan<char> key, int offset)
    {
        if (offset >= key.Length)
        {
            return new(SegmentKind.End, default, offset);
        }

        var start = offset > 0 && key[offset] == '.' ? offset + 1 : offset;
        return start < key.Length && key[start] == '[' ? ReadBracketed(key, start) : ReadDotted(key, start);
    }

    /// <summary>The texts of all segments of a declared name, such as <c>page[size]</c>.</summary>
    public static string[] Split(string name)
    {
        var texts = new List<string>();
        for (var segment = Read(name, 0); segment.Kind != SegmentKind.End; segment = Read(name, segment.End))
        {
            texts.Add(segment.Text.ToString());
        }

        return [.. texts];
    }

    private static Segment ReadDotted(ReadOnlySpan<char> key, int start)
    {
        var end = start;
        while (end < key.Length && key[end] is not ('.' or '['))
        {
            end++;
        }

        return end > start ? new(SegmentKind.Dotted, key[start..end], end) : Malformed(key, Math.Max(start - 1, 0));
    }

    // Only a bracket that ends the segment closes it, so the dictionary key in meta[a[0]] stays whole.
    private static Segment ReadBracketed(ReadOnlySpan<char> key, int open)
    {
        for (var close = open + 1; close < key.Length; close++)
        {
            if (key[close] == ']' && (close + 1 == key.Length || key[close + 1] is '.' or '['))
            {
                return new(close == open + 1 ? SegmentKind.Append : SegmentKind.Bracketed, key[(open + 1)..close], close + 1);
            }
        }

        return Malformed(key, open);
    }

    private static Segment Malformed(ReadOnlySpan<char> key, int start) => new(SegmentKind.Malformed, key[start..], key.Length);
}
