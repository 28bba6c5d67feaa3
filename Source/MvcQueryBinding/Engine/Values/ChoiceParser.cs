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
        // An exact match comes first, because two names may differ only in their case.
        var match = Array.Find(names, text.Equals) ?? Array.Find(names, name => Segment.SameName(name, text.AsSpan().Trim()));

        value = match!;
        problem = match is null ? Hint : null;
        return match is not null;
    }
}
