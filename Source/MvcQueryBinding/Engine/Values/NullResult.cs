namespace MvcQueryBinding.Values;

/// <summary>What a parser gives as its problem when the app's code turned the text into null. Binders treat that as an empty value.</summary>
internal sealed class NullResult
{
    public static NullResult Instance { get; } = new();
}
