using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads <c>T</c> with a parser that the app gave for <c>T?</c>.</summary>
internal sealed class UnderlyingParser<T>(ValueParser<T?> inner) : ValueParser<T>
    where T : struct
{
    public override bool AcceptsEmpty => inner.AcceptsEmpty;

    public override Parsed<T> Parse(string text, Origin origin, CultureInfo culture) =>
        inner.Parse(text, origin, culture) switch
        {
            { IsOk: true, Value: { } value } => Parsed<T>.Ok(value),
            var other => Parsed<T>.Failed(other.IsOk ? NullResult.Instance : other.Problem),
        };

    public override string Format(object value) => inner.Format(value);
}
