using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads one of a few names in any letter case, and gives it as it was declared.</summary>
internal sealed class ChoiceParser(string[] names) : ValueParser<string>
{
    public Message Hint { get; } = Messages.AcceptedValues.With($"{string.Join(", ", names)}.");

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out string value, ref object? problem)
    {
        value = (Array.Find(names, text.Equals) ?? Array.Find(names, name => Segment.SameName(name, text.AsSpan().Trim())))!;
        problem = value is null ? Hint : null;
        return value is not null;
    }
}
