using System.Globalization;

namespace MvcQueryBinding.Keys;

/// <summary>Reads plain ASCII numbers, which need no culture. Indexes in keys and the number and date parsers use it.</summary>
internal static class Digits
{
    private const int MaxDigitsWithoutOverflow = 18;

    // Perf: pages, sizes and quantities are mostly below 100, so each of those texts is allocated only once.
    private static readonly string?[] SmallNumberTexts = new string?[100];

    /// <summary>The text as a string. All requests share one string for each number from 0 to 99.</summary>
    public static string ToSharedString(ReadOnlySpan<char> text)
    {
        var number = text switch
        {
            [>= '0' and <= '9'] => ValueOf(text[0]),
            [>= '1' and <= '9', >= '0' and <= '9'] => (ValueOf(text[0]) * 10) + ValueOf(text[1]),
            _ => -1,
        };
        if (number < 0)
        {
            return text.ToString();
        }

        return SmallNumberTexts[number] ??= text.ToString();
    }

    /// <summary>Reads digits, a dot and digits, as most prices are written.</summary>
    public static bool TryParseDecimal(ReadOnlySpan<char> text, out decimal number)
    {
        var unscaled = 0L;
        var dotPosition = -1;
        number = 0;
        for (var i = 0; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) && i < MaxDigitsWithoutOverflow)
            {
                unscaled = (unscaled * 10) + ValueOf(text[i]);
            }
            else if (text[i] == '.' && dotPosition < 0 && i > 0)
            {
                dotPosition = i;
            }
            else
            {
                return false;
            }
        }

        var decimalPlaces = (byte)(text.Length - 1 - dotPosition);
        number = new decimal(lo: (int)unscaled, mid: (int)(unscaled >> 32), hi: 0, isNegative: false, decimalPlaces);
        return dotPosition > 0;
    }

    /// <summary>Reads nothing but ASCII digits, which is all that most indexes and numbers are.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out long number)
    {
        var sum = 0L;
        foreach (var character in text)
        {
            if (!char.IsAsciiDigit(character))
            {
                number = 0;
                return false;
            }

            sum = unchecked((sum * 10) + ValueOf(character));
        }

        // The sum may have overflowed, which the framework's parser can tell.
        if (text.Length > MaxDigitsWithoutOverflow)
        {
            return long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out number);
        }

        number = sum;
        return !text.IsEmpty;
    }

    private static int ValueOf(char digit) => digit - '0';
}
