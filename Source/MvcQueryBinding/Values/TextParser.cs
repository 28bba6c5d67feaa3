using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class TextParser : ValueParser
{
    public override CommaRule Commas => CommaRule.Text;

    public override Parsed Parse(string text, Origin origin, CultureInfo culture) => Parsed.Ok(text);
}
