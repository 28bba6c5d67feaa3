using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Binding;

/// <summary>As wide as a register, since it is read as one.</summary>
internal enum BindingStatus : long
{
    /// <summary>Nothing was sent.</summary>
    Absent,

    /// <summary>Something was sent, and an error says what is wrong with it.</summary>
    Failed,

    /// <summary>There is a value. On its own, the status stands for null.</summary>
    Set,

    /// <summary>One of the app's own binders has not finished.</summary>
    Waiting,
}

/// <summary>
/// What came of binding one slot. Only the app's own binders ever wait, so binders are plain methods that return this
/// in registers. A caller passes it on, or awaits it before it calls any other binder.
/// </summary>
internal readonly struct Bound<T>(T value, BindingStatus status = BindingStatus.Set)
{
    // It is only kept between one method's return and its caller's await. A continuation may by then be running on
    // another thread, so it cannot be kept with the request.
    [ThreadStatic]
    private static Task<Bound<T>>? _pending;

    public T Value { get; } = value;

    public BindingStatus Status { get; } = status;

    public bool IsSet => Status == BindingStatus.Set;

    public bool IsAbsent => Status == BindingStatus.Absent;

    public bool IsFailed => Status == BindingStatus.Failed;

    public bool IsWaiting => Status == BindingStatus.Waiting;

    public static implicit operator Bound<T>(BindingStatus status) => new(default!, status);

    public static implicit operator Bound<T>(ValueTask<Bound<T>> task) =>
        task.IsCompletedSuccessfully ? task.Result : Keep(task.AsTask());

    public ValueTaskAwaiter<Bound<T>> GetAwaiter() => (IsWaiting ? new ValueTask<Bound<T>>(Take()) : new(this)).GetAwaiter();

    private static Bound<T> Keep(Task<Bound<T>> task)
    {
        _pending = task;
        return BindingStatus.Waiting;
    }

    private static Task<Bound<T>> Take()
    {
        var task = _pending!;
        _pending = null;
        return task;
    }
}
