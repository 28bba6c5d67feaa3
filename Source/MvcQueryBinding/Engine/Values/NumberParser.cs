using System.Globalization;
using System.Numerics;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads numbers with MVC's styles, without its TypeConverter and its exceptions.</summary>
internal sealed class NumberParser<T>(bool hasFraction) : ValueParser<T>
    where T : struct, INumber<T>
{
    public override CommaRule Commas => hasFraction ? CommaRule.MayBeDecimalMark : CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem) =>
        (Digits.TryParse(text, out var number) && long.CreateSaturating(value = T.CreateSaturating(number)) == number)
        || (
            hasFraction
                ? TryParseFraction(text, origin, culture, out value, ref problem)
                : TryParseWhole(text, origin, culture, out value, ref problem)
        );

    private static bool TryParseWhole(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        if (T.TryParse(text.AsSpan().Trim(), NumberStyles.Integer, culture, out value))
        {
            return true;
        }

        // MVC's converter also reads 0x10, #10 and &h10.
        object? ignored = null;
        problem = text.Contains(',') ? Messages.CommaInWholeNumber : null;
        return text.AsSpan().TrimStart() is ['#' or '&', ..] or ['0', 'x' or 'X', ..]
            && ConverterParser<T>.Create().TryParse(text, origin, culture, out value, ref ignored);
    }

    private static bool TryParseFraction(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var format = culture.NumberFormat;
        if (typeof(T) == typeof(decimal) && format.NumberDecimalSeparator == "." && Digits.TryParseDecimal(text, out var plain))
        {
            value = (T)(object)plain;
            return true;
        }

        var isOk = T.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, culture, out value);

        // 1e999 parses as infinity, which is not the number that was sent.
        problem =
            origin != Origin.App && DigitGroups.AreBroken(text, format) ? HintFor(format)
            : isOk && T.IsInfinity(value) && text.AsSpan().ContainsAnyInRange('0', '9') ? Messages.TooLarge
            : null;
        return isOk && problem is null;
    }

    private static Message HintFor(NumberFormatInfo format) =>
        format is { NumberGroupSeparator: ",", NumberDecimalSeparator: "." }
            ? Messages.CommaInFraction
            : Messages.SeparatorInFraction.With(format.NumberGroupSeparator, format.NumberDecimalSeparator);
}
