using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>
/// Checks the group separators in a number, for <see cref="NumberParser{T}"/>. .NET skips such a separator wherever it
/// stands, and so would read a German <c>12.5</c> as 125.
/// </summary>
internal static class DigitGroups
{
    private const string NoBreakSpace = "\u00A0";
    private const string NarrowNoBreakSpace = "\u202F";
    private const char UnicodeMinus = '\u2212';

    /// <summary>Whether the text has a group separator outside the proper groups of its culture.</summary>
    public static bool AreBroken(string text, NumberFormatInfo format)
    {
        var separator = format.NumberGroupSeparator;
        if (separator.Length == 0 || separator == format.NumberDecimalSeparator)
        {
            return false;
        }

        // A plain space is taken for the no-break one that some cultures group with.
        if (separator is NoBreakSpace or NarrowNoBreakSpace)
        {
            text = text.Trim().Replace(" ", separator, StringComparison.Ordinal);
        }

        if (!text.Contains(separator, StringComparison.Ordinal))
        {
            return false;
        }

        return !AreProper(text.Trim().Split(separator), format.NumberGroupSizes);
    }

    /// <summary>Whether the text has only what a number may have. Otherwise, as in <c>$1,234.50</c>, no separator is to blame.</summary>
    public static bool LooksLikeNumber(string text) =>
        text.All(character =>
            char.IsAsciiDigit(character)
            || char.IsWhiteSpace(character)
            || character is '.' or ',' or '\'' or '\u2019' or '+' or '-' or UnicodeMinus or 'e' or 'E'
        );

    private static bool AreProper(string[] groups, int[] sizes)
    {
        // The sign before the first group, and the fraction or exponent after the last, are no part of them.
        var first = groups[0].TrimStart('+', '-', UnicodeMinus);
        groups[^1] = new string([.. groups[^1].TakeWhile(char.IsAsciiDigit)]);

        // Only the first group may be short, and it never starts with a zero.
        var lastIndex = groups.Length - 1;
        if (first is [] or ['0', ..] || first.Length > GroupSize(sizes, lastIndex) || !Digits.TryParse(first, out _))
        {
            return false;
        }

        for (var i = 1; i < groups.Length; i++)
        {
            if (groups[i].Length != GroupSize(sizes, lastIndex - i) || !Digits.TryParse(groups[i], out _))
            {
                return false;
            }
        }

        return true;
    }

    // A culture lists its sizes from the right, and the last one holds for all further groups.
    private static int GroupSize(int[] sizes, int indexFromRight) =>
        sizes.Length == 0 ? 0 : sizes[Math.Min(indexFromRight, sizes.Length - 1)];
}
