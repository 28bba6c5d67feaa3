namespace MvcQueryBinding.Keys;

/// <summary>
/// Decodes plus signs and percent escapes, for whatever reads a raw query. A broken escape stays as it was typed, as in
/// ASP.NET Core's own parser.
/// </summary>
internal static class Escapes
{
    private const int MaxLengthOnStack = 256;
    private const int EscapeLength = 3;

    public static bool AreIn(ReadOnlySpan<char> text) => text.ContainsAny('%', '+');

    public static string Decode(ReadOnlySpan<char> text)
    {
        // Perf: most clients escape every bracket, so short ASCII text is spared the general decoder.
        if (text.Length <= MaxLengthOnStack && DecodeAscii(text) is { } decoded)
        {
            return decoded;
        }

        return Uri.UnescapeDataString(text.ToString().Replace('+', ' '));
    }

    /// <summary>The decoded text, or null if an escape is broken or does not stand for an ASCII character.</summary>
    private static string? DecodeAscii(ReadOnlySpan<char> text)
    {
        Span<char> decoded = stackalloc char[text.Length];
        var length = 0;
        var position = 0;
        while (position < text.Length)
        {
            var character = text[position];
            if (character != '%')
            {
                decoded[length++] = character == '+' ? ' ' : character;
                position++;
            }
            else if (StartsWithAsciiEscape(text[position..]))
            {
                decoded[length++] = (char)((Uri.FromHex(text[position + 1]) * 16) + Uri.FromHex(text[position + 2]));
                position += EscapeLength;
            }
            else
            {
                return null;
            }
        }

        return new string(decoded[..length]);
    }

    private static bool StartsWithAsciiEscape(ReadOnlySpan<char> text) =>
        text is ['%', >= '0' and <= '7', _, ..] && char.IsAsciiHexDigit(text[2]);
}
