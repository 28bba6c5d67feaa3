namespace MvcQueryBinding.Values;

/// <summary>The problem of a parse in which a converter turned the text into null, which a value type cannot hold.</summary>
internal sealed class NullResult
{
    public static NullResult Instance { get; } = new();
}
