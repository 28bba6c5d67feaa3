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

    public override Parsed<T> Parse(string text, Origin origin, CultureInfo culture) =>
        Digits.TryParse(text, out var number) && T.CreateSaturating(number) is var value && long.CreateSaturating(value) == number
            ? Parsed<T>.Ok(value)
        : hasFraction ? ParseFraction(text, origin, culture)
        : ParseWhole(text, origin, culture);

    private static Parsed<T> ParseWhole(string text, Origin origin, CultureInfo culture) =>
        T.TryParse(text.AsSpan().Trim(), NumberStyles.Integer, culture, out var value) ? Parsed<T>.Ok(value)
        : HasStrayComma(text, origin) ? Parsed<T>.Failed(Messages.CommaInWholeNumber)
        // MVC's converter also reads 0x10, #10 and &h10.
        : text.AsSpan().TrimStart() is ['#' or '&', ..] or ['0', 'x' or 'X', ..]
        && ConverterParser<T>.Create().Parse(text, origin, culture) is { IsOk: true } hex
            ? hex
        : default;

    private static Parsed<T> ParseFraction(string text, Origin origin, CultureInfo culture) =>
        HasStrayComma(text, origin) ? Parsed<T>.Failed(Messages.CommaInFraction)
        : !T.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, culture, out var value) ? default
        // 1e999 parses as infinity, which is not the number that was sent.
        : T.IsInfinity(value) && text.AsSpan().ContainsAnyInRange('0', '9') ? Parsed<T>.Failed(Messages.TooLarge)
        : Parsed<T>.Ok(value);

    private static bool HasStrayComma(string text, Origin origin) =>
        origin is Origin.Query or Origin.Json && text.Contains(',') && !TextPatterns.GroupedNumber().IsMatch(text);
}
