using MvcQueryBinding.Errors;

namespace MvcQueryBinding.Values;

/// <summary>A parsed value, or a failure. The default is a failure with nothing more to say.</summary>
internal readonly struct Parsed<T>
{
    private Parsed(bool isOk, T value, object? problem) => (IsOk, Value, Problem) = (isOk, value, problem);

    public bool IsOk { get; }

    public T Value { get; }

    /// <summary>A <see cref="Message"/> about what would be accepted, or the exception that the app's parser threw.</summary>
    public object? Problem { get; }

    public static Parsed<T> Ok(T value) => new(true, value, null);

    public static Parsed<T> Failed(object? problem = null) => new(false, default!, problem);
}
