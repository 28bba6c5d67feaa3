using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>The parser for strings, which accepts any text.</summary>
internal sealed class TextParser(bool trims = false) : ValueParser<string>
{
    public override CommaRule Commas => CommaRule.Text;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out string value, ref object? problem)
    {
        value = trims ? text.Trim() : text;
        return true;
    }
}
