namespace MvcQueryBinding;

/// <summary>Splits a collection's values at one character, encoded or not, and at nothing else.</summary>
/// <param name="delimiter">The character between elements.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class DelimitedAttribute(char delimiter) : Attribute
{
    /// <summary>The character between elements.</summary>
    public char Delimiter { get; } = delimiter;
}
