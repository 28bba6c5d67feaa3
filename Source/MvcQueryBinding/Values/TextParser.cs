using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class TextParser : ValueParser<string>
{
    public override CommaRule Commas => CommaRule.Text;

    public override Parsed<string> Parse(string text, Origin origin, CultureInfo culture) => Parsed<string>.Ok(text);
}
