using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads the words and digits that clients and checkboxes send for true and false, in any letter case.</summary>
internal sealed class BoolParser : ValueParser<bool>
{
    public override CommaRule Commas => CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out bool value, ref object? problem)
    {
        var word = text.Trim().ToLowerInvariant();
        value = word is "true" or "on" or "yes" or "1";
        return value || word is "false" or "off" or "no" or "0";
    }

    public override string Format(object value) => (bool)value ? "true" : "false";
}
