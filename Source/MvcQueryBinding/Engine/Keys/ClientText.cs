using System.Globalization;

namespace MvcQueryBinding.Keys;

/// <summary>Makes a client's text fit to repeat. Whatever quotes a key or a value in an error or a log line calls it.</summary>
internal static class ClientText
{
    private const int DefaultMaxLength = 100;

    /// <summary>Cuts the text short, never inside a surrogate pair.</summary>
    public static string Truncate(string text, int maxLength = DefaultMaxLength)
    {
        if (text.Length <= maxLength)
        {
            return text;
        }

        var length = char.IsHighSurrogate(text[maxLength - 1]) ? maxLength - 1 : maxLength;
        return string.Concat(text.AsSpan(0, length), "…");
    }

    /// <summary>Cuts the text short, and escapes whatever could start a new log line or steer a terminal.</summary>
    public static string ForLog(string text, int maxLength = DefaultMaxLength) =>
        string.Concat(Truncate(text, maxLength).Select(EscapeForLog));

    private static string EscapeForLog(char character)
    {
        var category = char.GetUnicodeCategory(character);
        var isControl = category is UnicodeCategory.Control or UnicodeCategory.Format;
        var isLineBreak = category is UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator;
        return isControl || isLineBreak ? $"\\u{(int)character:x4}" : character.ToString();
    }
}
