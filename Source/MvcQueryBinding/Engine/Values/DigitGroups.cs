using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>.NET skips a group separator wherever it stands, and so reads a German <c>12.5</c> as 125.</summary>
internal static class DigitGroups
{
    /// <summary>Whether the text has a group separator outside the proper groups of its culture.</summary>
    public static bool AreBroken(string text, NumberFormatInfo format)
    {
        var separator = format.NumberGroupSeparator;
        if (separator.Length == 0 || separator == format.NumberDecimalSeparator)
        {
            return false;
        }

        // A plain space is taken for the no-break one that some cultures group with.
        text = separator is "\u00A0" or "\u202F" ? text.Trim().Replace(" ", separator, StringComparison.Ordinal) : text;
        return text.Contains(separator, StringComparison.Ordinal)
            && !AreProper(text.Trim().Split(separator), format.NumberGroupSizes);
    }

    private static bool AreProper(string[] groups, int[] sizes)
    {
        int SizeOf(int group) => sizes.Length == 0 ? 0 : sizes[Math.Min(groups.Length - 1 - group, sizes.Length - 1)];

        var first = new string([.. groups[0].SkipWhile(letter => letter is '+' or '-' or '\u2212')]);
        groups[^1] = new string([.. groups[^1].TakeWhile(char.IsAsciiDigit)]);
        return first is [not '0', ..]
            && first.Length <= SizeOf(0)
            && Digits.TryParse(first, out _)
            && Enumerable
                .Range(1, groups.Length - 1)
                .All(at => groups[at].Length == SizeOf(at) && Digits.TryParse(groups[at], out _));
    }
}
