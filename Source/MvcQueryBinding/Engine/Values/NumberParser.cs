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

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        // Perf: plain digits need no culture. The conversion back shows whether the number fits the type.
        if (Digits.TryParse(text, out var number))
        {
            value = T.CreateSaturating(number);
            if (long.CreateSaturating(value) == number)
            {
                return true;
            }
        }

        if (hasFraction)
        {
            return TryParseFraction(text, origin, culture, out value, ref problem);
        }

        return TryParseWhole(text, origin, culture, out value, ref problem);
    }

    private static bool TryParseWhole(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        if (T.TryParse(text.AsSpan().Trim(), NumberStyles.Integer, culture, out value))
        {
            return true;
        }

        problem = text.Contains(',') && DigitGroups.LooksLikeNumber(text) ? Messages.CommaInWholeNumber : null;

        // MVC's converter also reads 0x10, #10 and &h10, so such text is left to it.
        var mayBeHexadecimal = text.AsSpan().TrimStart() is ['#' or '&', ..] or ['0', 'x' or 'X', ..];
        if (!mayBeHexadecimal)
        {
            return false;
        }

        object? ignoredProblem = null;
        return ConverterParser<T>.Create().TryParse(text, origin, culture, out value, ref ignoredProblem);
    }

    private static bool TryParseFraction(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        // Perf: a plain price is read without the general parser.
        var format = culture.NumberFormat;
        if (typeof(T) == typeof(decimal) && format.NumberDecimalSeparator == "." && Digits.TryParseDecimal(text, out var plain))
        {
            value = (T)(object)plain;
            return true;
        }

        var isParsed = T.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, culture, out value);
        if (origin != Origin.App && DigitGroups.AreBroken(text, format))
        {
            problem = DigitGroups.LooksLikeNumber(text) ? MisplacedSeparatorHint(format) : null;
            return false;
        }

        // 1e999 parses as infinity, which is not the number that was sent.
        if (isParsed && T.IsInfinity(value) && text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            problem = Messages.TooLarge;
            return false;
        }

        problem = null;
        return isParsed;
    }

    private static Message MisplacedSeparatorHint(NumberFormatInfo format)
    {
        if (format is { NumberGroupSeparator: ",", NumberDecimalSeparator: "." })
        {
            return Messages.CommaInFraction;
        }

        return Messages.SeparatorInFraction.With(format.NumberGroupSeparator, format.NumberDecimalSeparator);
    }
}
