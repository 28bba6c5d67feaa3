using System.Globalization;

namespace MvcQueryBinding.Keys;

internal static class Digits
{
    private const int AlwaysFits = 18;

    private static readonly string?[] Small = new string?[100];

    /// <summary>Pages, sizes and quantities are mostly below 100, and those texts need not be allocated again. Null for any other.</summary>
    public static string? Shared(ReadOnlySpan<char> text) =>
        text switch
        {
            [>= '0' and <= '9' and var only] => Small[only - '0'] ??= text.ToString(),
            [>= '1' and <= '9' and var tens, >= '0' and <= '9' and var ones] => Small[((tens - '0') * 10) + (ones - '0')] ??=
                text.ToString(),
            _ => null,
        };

    /// <summary>Reads digits, a dot and digits, as most prices are written.</summary>
    public static bool TryParseDecimal(ReadOnlySpan<char> text, out decimal number)
    {
        var (sum, dot) = (0L, -1);
        number = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (char.IsAsciiDigit(text[at]) && at < AlwaysFits)
            {
                sum = (sum * 10) + (text[at] - '0');
            }
            else if (text[at] == '.' && dot < 0 && at > 0)
            {
                dot = at;
            }
            else
            {
                return false;
            }
        }

        number = new((int)sum, (int)(sum >> 32), 0, isNegative: false, (byte)(text.Length - 1 - dot));
        return dot > 0;
    }

    /// <summary>Reads nothing but ASCII digits. Most indexes and numbers are just that, and need no culture.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out long number)
    {
        long sum = 0;
        foreach (var letter in text)
        {
            if (!char.IsAsciiDigit(letter))
            {
                number = 0;
                return false;
            }

            sum = unchecked((sum * 10) + (letter - '0'));
        }

        number = sum;
        return text.Length > AlwaysFits
            ? long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number)
            : !text.IsEmpty;
    }
}
