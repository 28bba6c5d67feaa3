using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads base64 and base64url, padded or not.</summary>
internal sealed class BytesParser : ValueParser<byte[]>
{
    private const int CharactersPerBlock = 4;
    private const int BytesPerBlock = 3;

    public override CommaRule Commas => CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out byte[] value, ref object? problem)
    {
        var base64 = text.Replace('-', '+').Replace('_', '/');

        // A plus sign that was not escaped arrives as a space, so that reading is tried first. The second attempt skips spaces,
        // as MVC does, and the third adds the padding that base64url leaves out.
        var withPlusSigns = base64.Replace(' ', '+');
        var bytes = Decode(withPlusSigns) ?? Decode(base64) ?? Decode(AddPadding(withPlusSigns));

        value = bytes!;
        problem = bytes is null ? Messages.UseBase64 : null;
        return bytes is not null;
    }

    public override string Format(object value) => Convert.ToBase64String((byte[])value);

    private static string AddPadding(string text)
    {
        var blockCount = (text.Length + CharactersPerBlock - 1) / CharactersPerBlock;
        return text.PadRight(blockCount * CharactersPerBlock, '=');
    }

    private static byte[]? Decode(string text)
    {
        var bytes = new byte[text.Length / CharactersPerBlock * BytesPerBlock];
        return Convert.TryFromBase64String(text, bytes, out var length) ? bytes[..length] : null;
    }
}
