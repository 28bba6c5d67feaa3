namespace MvcQueryBinding.Binding;

internal enum BindingStatus : byte
{
    /// <summary>Nothing was sent.</summary>
    Absent,

    /// <summary>Something was sent, and an error says what is wrong with it.</summary>
    Failed,

    /// <summary>There is a value. On its own, the status stands for null.</summary>
    Set,
}

/// <summary>What came of binding one slot.</summary>
internal readonly struct Bound<T>(T value, BindingStatus status = BindingStatus.Set)
{
    public T Value { get; } = value;

    public BindingStatus Status { get; } = status;

    public bool IsSet => Status == BindingStatus.Set;

    public bool IsAbsent => Status == BindingStatus.Absent;

    public bool IsFailed => Status == BindingStatus.Failed;

    public static implicit operator Bound<T>(BindingStatus status) => new(default!, status);
}
