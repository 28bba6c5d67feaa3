using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads <c>T?</c> with the parser for <c>T</c>. What means null is for the binder to say.</summary>
internal sealed class NullableParser<T>(ValueParser<T> inner) : ValueParser<T?>
    where T : struct
{
    public override Parsed<T?> Parse(string text, Origin origin, CultureInfo culture) =>
        inner.Parse(text, origin, culture) is var parsed && parsed.IsOk
            ? Parsed<T?>.Ok(parsed.Value)
            : Parsed<T?>.Failed(parsed.Problem);
}
