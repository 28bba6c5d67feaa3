namespace MvcQueryBinding.Values;

/// <summary>A parsed value, or a failure with an optional sentence about what would be accepted.</summary>
internal readonly struct Parsed
{
    private readonly object? _valueOrHint;

    private Parsed(bool isOk, object? valueOrHint) => (IsOk, _valueOrHint) = (isOk, valueOrHint);

    public bool IsOk { get; }

    public object? Value => IsOk ? _valueOrHint : null;

    public string? Hint => IsOk ? null : (string?)_valueOrHint;

    public static Parsed Ok(object? value) => new(true, value);

    public static Parsed Failed(string? hint = null) => new(false, hint);
}
