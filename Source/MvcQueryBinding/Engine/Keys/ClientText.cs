using System.Globalization;

namespace MvcQueryBinding.Keys;

/// <summary>Makes a client's text fit to repeat in an error or a log line.</summary>
internal static class ClientText
{
    /// <summary>Cuts the text short, never inside a surrogate pair.</summary>
    public static string Truncate(string text, int maxLength = 100) =>
        text.Length <= maxLength
            ? text
            : string.Concat(text.AsSpan(0, char.IsHighSurrogate(text[maxLength - 1]) ? maxLength - 1 : maxLength), "…");

    /// <summary>Also escapes whatever could start a new log line or steer a terminal.</summary>
    public static string ForLog(string text, int maxLength = 100) =>
        string.Concat(
            Truncate(text, maxLength)
                .Select(letter =>
                    char.GetUnicodeCategory(letter)
                        is UnicodeCategory.Control
                            or UnicodeCategory.Format
                            or UnicodeCategory.LineSeparator
                            or UnicodeCategory.ParagraphSeparator
                        ? $"\\u{(int)letter:x4}"
                        : letter.ToString()
                )
        );
}
