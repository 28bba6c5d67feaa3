using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class GuidParser : ValueParser<Guid>
{
    public override CommaRule Commas => CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out Guid value, ref object? problem) =>
        Guid.TryParse(text, out value);
}
