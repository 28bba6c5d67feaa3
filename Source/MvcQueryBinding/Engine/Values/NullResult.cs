namespace MvcQueryBinding.Values;

/// <summary>The problem of a parse in which the app turned the text into null. It counts as an empty value.</summary>
internal sealed class NullResult
{
    public static NullResult Instance { get; } = new();
}
