using System.Collections;
using System.Globalization;
using System.Numerics;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads numbers with MVC's styles, without its TypeConverter and its exceptions.</summary>
internal sealed class NumberParser<T>(bool hasFraction) : ValueParser
    where T : struct, INumber<T>
{
    private readonly NumberStyles _styles = hasFraction ? NumberStyles.Float | NumberStyles.AllowThousands : NumberStyles.Integer;
    private readonly ValueParser _converter = ConverterParser.For(typeof(T));

    public override CommaRule Commas => hasFraction ? CommaRule.MayBeDecimalMark : CommaRule.Separates;

    public override int AddPlain(ReadOnlySpan<string> texts, IList items)
    {
        var added = 0;
        for (
            var list = items as List<T>;
            list is not null && added < texts.Length && TryParsePlain(texts[added], out var value);
            added++
        )
        {
            list.Add(value);
        }

        return added;
    }

    public override Parsed Parse(string text, Origin origin, CultureInfo culture) =>
        TryParsePlain(text, out var value) ? Parsed.Ok(value) : ParseAny(text, origin, culture);

    private static bool TryParsePlain(string text, out T value)
    {
        var isDigits = Digits.TryParse(text, out var number);
        value = T.CreateSaturating(number);
        return isDigits && long.CreateSaturating(value) == number;
    }

    private Parsed ParseAny(string text, Origin origin, CultureInfo culture)
    {
        var isOk = T.TryParse(hasFraction ? text : text.AsSpan().Trim(), _styles, culture, out var value);
        if (isOk && !hasFraction)
        {
            return Parsed.Ok(value);
        }

        if (origin is Origin.Query or Origin.Json && text.Contains(',') && !TextPatterns.GroupedNumber().IsMatch(text))
        {
            return Parsed.Failed(
                hasFraction
                    ? "A comma can only group thousands: write the decimal mark as a dot."
                    : "A whole number has no comma."
            );
        }

        // 1e999 parses as infinity, which is not the number that was sent.
        if (isOk && T.IsInfinity(value) && text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return Parsed.Failed("It is too large.");
        }

        // MVC's converter also reads 0x10, #10 and &h10.
        return isOk ? Parsed.Ok(value)
            : !hasFraction && text.AsSpan().TrimStart() is ['#' or '&', ..] or ['0', 'x' or 'X', ..]
                ? _converter.Parse(text, origin, culture)
            : Parsed.Failed();
    }
}
