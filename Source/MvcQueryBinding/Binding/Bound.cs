namespace MvcQueryBinding.Binding;

/// <summary>What came of binding one slot. It is a single reference, so that it is returned in a register.</summary>
internal readonly struct Bound
{
    private static readonly object FailedMark = new();
    private static readonly object NullMark = new();

    private readonly object? _value;

    private Bound(object value) => _value = value;

    /// <summary>Nothing was sent for the slot.</summary>
    public static Bound Absent => default;

    /// <summary>Something was sent, and ModelState says what is wrong with it.</summary>
    public static Bound Failed => new(FailedMark);

    public bool IsSet => !IsAbsent && !IsFailed;

    public bool IsFailed => _value == FailedMark;

    public bool IsAbsent => _value is null;

    public object? Value => _value == NullMark || IsFailed ? null : _value;

    public static Bound To(object? value) => new(value ?? NullMark);
}
