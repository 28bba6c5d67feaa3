using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads base64 and base64url, padded or not.</summary>
internal sealed class BytesParser : ValueParser<byte[]>
{
    public override CommaRule Commas => CommaRule.Separates;

    // A plus sign that was not escaped arrives as a space. If that explains nothing, spaces are skipped as MVC skips them.
    public override bool TryParse(string text, Origin origin, CultureInfo culture, out byte[] value, ref object? problem)
    {
        var standard = text.Replace('-', '+').Replace('_', '/');
        value = (Decode(standard.Replace(' ', '+')) ?? Decode(standard) ?? Decode(Padded(standard.Replace(' ', '+'))))!;
        problem = value is null ? Messages.UseBase64 : null;
        return value is not null;
    }

    public override string Format(object value) => Convert.ToBase64String((byte[])value);

    private static string Padded(string text) => text.PadRight((text.Length + 3) / 4 * 4, '=');

    private static byte[]? Decode(string text)
    {
        var bytes = new byte[text.Length / 4 * 3];
        return Convert.TryFromBase64String(text, bytes, out var length) ? bytes[..length] : null;
    }
}
