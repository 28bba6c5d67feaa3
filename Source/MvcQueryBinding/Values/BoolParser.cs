using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class BoolParser : ValueParser<bool>
{
    public override CommaRule Commas => CommaRule.Separates;

    public override Parsed<bool> Parse(string text, Origin origin, CultureInfo culture) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "on" or "yes" or "1" => Parsed<bool>.Ok(true),
            "false" or "off" or "no" or "0" => Parsed<bool>.Ok(false),
            _ => default,
        };

    public override string Format(object value) => (bool)value ? "true" : "false";
}
