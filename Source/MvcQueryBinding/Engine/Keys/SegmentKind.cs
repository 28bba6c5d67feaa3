namespace MvcQueryBinding.Keys;

/// <summary>How a <see cref="Segment"/> was spelled.</summary>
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
