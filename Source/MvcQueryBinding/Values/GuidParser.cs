using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class GuidParser : ValueParser
{
    public override CommaRule Commas => CommaRule.Separates;

    public override Parsed Parse(string text, Origin origin, CultureInfo culture) =>
        Guid.TryParse(text, out var value) ? Parsed.Ok(value) : Parsed.Failed();
}
