using System.Globalization;

namespace MvcQueryBinding.Keys;

internal static class Digits
{
    private const int AlwaysFits = 18;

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
