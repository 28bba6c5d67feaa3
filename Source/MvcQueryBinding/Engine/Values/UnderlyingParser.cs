using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads <c>T</c> with a parser that the app gave for <c>T?</c>.</summary>
internal sealed class UnderlyingParser<T>(ValueParser<T?> inner) : ValueParser<T>
    where T : struct
{
    public override bool AcceptsEmpty => inner.AcceptsEmpty;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var isParsed = inner.TryParse(text, origin, culture, out var parsed, ref problem);
        value = parsed.GetValueOrDefault();
        return isParsed;
    }

    public override string Format(object value) => inner.Format(value);
}
