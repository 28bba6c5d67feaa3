namespace MvcQueryBinding.Binding;

/// <summary>What came of binding one slot. The default is that nothing was sent for it.</summary>
internal readonly struct Bound
{
    private Bound(bool isSet, bool isFailed, object? value) => (IsSet, IsFailed, Value) = (isSet, isFailed, value);

    public static Bound Absent => default;

    /// <summary>Something was sent, and ModelState says what is wrong with it.</summary>
    public static Bound Failed => new(false, true, null);

    public bool IsSet { get; }

    public bool IsFailed { get; }

    public bool IsAbsent => !IsSet && !IsFailed;

    public object? Value { get; }

    public static Bound To(object? value) => new(true, false, value);
}
