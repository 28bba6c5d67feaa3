namespace MvcQueryBinding.Keys;

/// <summary>
/// One step of a key, which a binder gets from <see cref="KeyCursor.Next"/>. Whether it is an index, a member or a dictionary
/// key is for the target type to say.
/// </summary>
internal readonly ref struct Segment(SegmentKind kind, ReadOnlySpan<char> text, int end)
{
    /// <summary>The only bit in which the two cases of an ASCII letter differ.</summary>
    public const int LowerCaseBit = 0x20;

    public SegmentKind Kind { get; } = kind;

    public ReadOnlySpan<char> Text { get; } = text;

    /// <summary>Where the next segment starts.</summary>
    public int End { get; } = end;

    public bool IsName => Kind is SegmentKind.Dotted or SegmentKind.Bracketed;

    public bool Is(ReadOnlySpan<char> name) => SameName(Text, name);

    /// <summary>Compares two names in any letter case.</summary>
    public static bool SameName(ReadOnlySpan<char> one, ReadOnlySpan<char> other)
    {
        if (one.Length != other.Length)
        {
            return false;
        }

        // Perf: names are short and mostly differ at once, which a plain loop finds sooner than the framework's comparison.
        for (var i = 0; i < one.Length; i++)
        {
            var left = one[i];
            var right = other[i];
            if (left == right || DiffersOnlyInAsciiCase(left, right))
            {
                continue;
            }

            // The cases of a letter outside ASCII can only be matched by the framework.
            return !char.IsAscii(left) && one.Equals(other, StringComparison.OrdinalIgnoreCase);
        }

        return true;
    }

    /// <summary>Whether a key's first <paramref name="length"/> characters stop where a segment does.</summary>
    public static bool EndsAt(ReadOnlySpan<char> key, int length) =>
        key.Length == length || (key.Length > length && key[length] is '.' or '[');

    /// <summary>Whether a key's last opening bracket is not closed.</summary>
    public static bool IsLeftOpen(ReadOnlySpan<char> key) => key.LastIndexOf('[') > key.LastIndexOf(']');

    public bool TryGetIndex(out long index)
    {
        index = 0;
        return IsName && Digits.TryParse(Text, out index);
    }

    /// <summary>Reads the segment that starts at <paramref name="offset"/>.</summary>
    public static Segment Read(ReadOnlySpan<char> key, int offset)
    {
        if (offset >= key.Length)
        {
            return new(SegmentKind.End, text: [], offset);
        }

        // A dot between two segments belongs to neither.
        var start = offset > 0 && key[offset] == '.' ? offset + 1 : offset;
        if (start < key.Length && key[start] == '[')
        {
            return ReadBracketed(key, start);
        }

        return ReadDotted(key, start);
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

    private static bool DiffersOnlyInAsciiCase(char left, char right) =>
        (left ^ right) == LowerCaseBit && char.IsAsciiLetter(left);

    private static Segment ReadDotted(ReadOnlySpan<char> key, int start)
    {
        var end = start;
        while (end < key.Length && key[end] is not ('.' or '['))
        {
            end++;
        }

        // There is no name after the dot, as in a..b, so the malformed rest starts at that dot.
        if (end == start)
        {
            return Malformed(key, Math.Max(start - 1, 0));
        }

        return new(SegmentKind.Dotted, key[start..end], end);
    }

    // Only a bracket that ends the segment closes it, so the dictionary key in meta[a[0]] stays whole.
    private static Segment ReadBracketed(ReadOnlySpan<char> key, int open)
    {
        for (var close = open + 1; close < key.Length; close++)
        {
            if (key[close] == ']' && EndsAt(key, close + 1))
            {
                var text = key[(open + 1)..close];
                var kind = text.IsEmpty ? SegmentKind.Append : SegmentKind.Bracketed;
                return new(kind, text, close + 1);
            }
        }

        return Malformed(key, open);
    }

    private static Segment Malformed(ReadOnlySpan<char> key, int start) => new(SegmentKind.Malformed, key[start..], key.Length);
}
