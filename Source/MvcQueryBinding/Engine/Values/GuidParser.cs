using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads a <see cref="Guid"/> in any of .NET's formats, without the exception of MVC's TypeConverter.</summary>
internal sealed class GuidParser : ValueParser<Guid>
{
    public override CommaRule Commas => CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out Guid value, ref object? problem) =>
        Guid.TryParse(text, out value);
}
