using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads <c>T?</c> with the parser for <c>T</c>. What means null is for the binder to say.</summary>
internal sealed class NullableParser<T>(ValueParser<T> inner) : ValueParser<T?>
    where T : struct
{
    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T? value, ref object? problem)
    {
        var isParsed = inner.TryParse(text, origin, culture, out var parsed, ref problem);
        value = parsed;
        return isParsed;
    }
}
