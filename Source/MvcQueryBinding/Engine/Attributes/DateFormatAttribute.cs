namespace MvcQueryBinding;

/// <summary>Declares the format of a date or time, or of those in a collection. ISO 8601 is still accepted.</summary>
/// <param name="format">A .NET date and time format, read in the invariant culture: <c>dd.MM.yyyy</c>.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class DateFormatAttribute(string format) : Attribute
{
    /// <summary>The declared format.</summary>
    public string Format { get; } = format;
}
