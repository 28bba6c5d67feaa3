using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class GuidParser : ValueParser<Guid>
{
    public override CommaRule Commas => CommaRule.Separates;

    public override Parsed<Guid> Parse(string text, Origin origin, CultureInfo culture) =>
        Guid.TryParse(text, out var value) ? Parsed<Guid>.Ok(value) : default;
}
