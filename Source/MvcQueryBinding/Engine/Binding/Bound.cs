using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Binding;

/// <summary>How the binding of one slot ended.</summary>
internal enum BindingStatus
{
    /// <summary>Nothing was sent.</summary>
    Absent,

    /// <summary>Something was sent, and an error says what is wrong with it.</summary>
    Failed,

    /// <summary>There is a value. On its own, the status stands for null.</summary>
    Set,

    /// <summary>One of the app's own binders has not finished, so the result has to be awaited.</summary>
    Pending,
}

/// <summary>
/// What every <see cref="TypeBinder{T}"/> returns: a value, no value, or a task for one. Only the app's own binders ever
/// wait, so ours are plain methods that check <see cref="IsPending"/> and otherwise go on without a state machine.
/// </summary>
internal readonly struct Bound<T>
{
    private readonly Task<Bound<T>>? _pending;

    public Bound(T value)
    {
        Value = value;
        Status = BindingStatus.Set;
    }

    private Bound(BindingStatus status, Task<Bound<T>>? pending)
    {
        Value = default!;
        Status = status;
        _pending = pending;
    }

    public T Value { get; }

    public BindingStatus Status { get; }

    public bool IsSet => Status == BindingStatus.Set;

    public bool IsAbsent => Status == BindingStatus.Absent;

    public bool IsFailed => Status == BindingStatus.Failed;

    public bool IsPending => Status == BindingStatus.Pending;

    /// <summary>Lets a binder return a bare status where it has no value to go with it.</summary>
    public static implicit operator Bound<T>(BindingStatus status) => new(status, pending: null);

    /// <summary>Lets a binder return the call of an async method. The result is only pending if that method had to wait.</summary>
    public static implicit operator Bound<T>(ValueTask<Bound<T>> task)
    {
        if (task.IsCompletedSuccessfully)
        {
            return task.Result;
        }

        return new(BindingStatus.Pending, task.AsTask());
    }

    public ValueTaskAwaiter<Bound<T>> GetAwaiter()
    {
        var task = _pending is null ? new ValueTask<Bound<T>>(this) : new ValueTask<Bound<T>>(_pending);
        return task.GetAwaiter();
    }
}
