namespace MvcQueryBinding.Keys;

/// <summary>Decodes plus signs and percent escapes. A broken escape stays as it was typed, as in ASP.NET Core's own parser.</summary>
internal static class Escapes
{
    private const int StackLimit = 256;

    public static bool AreIn(ReadOnlySpan<char> text) => text.ContainsAny('%', '+');

    public static string Decode(ReadOnlySpan<char> text) =>
        (text.Length <= StackLimit ? DecodeAscii(text) : null) ?? Uri.UnescapeDataString(text.ToString().Replace('+', ' '));

    /// <summary>Most clients escape every bracket, so this case is worth sparing the general decoder. Null for any other.</summary>
    private static string? DecodeAscii(ReadOnlySpan<char> text)
    {
        Span<char> decoded = stackalloc char[text.Length];
        var length = 0;
        for (var at = 0; at < text.Length; at++)
        {
            if (text[at] != '%')
            {
                decoded[length++] = text[at] == '+' ? ' ' : text[at];
            }
            else if (text[at..] is [_, >= '0' and <= '7' and var high, var low, ..] && char.IsAsciiHexDigit(low))
            {
                decoded[length++] = (char)((Uri.FromHex(high) << 4) | Uri.FromHex(low));
                at += 2;
            }
            else
            {
                return null;
            }
        }

        return new string(decoded[..length]);
    }
}
