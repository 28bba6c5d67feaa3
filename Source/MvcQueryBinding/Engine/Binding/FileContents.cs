using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>Reads an upload. The form has been buffered, so nothing waits for the client. Null means that it was refused.</summary>
internal static class FileContents
{
    // UTF-32 comes first, because its little-endian mark starts like UTF-16's.
    private static readonly Encoding[] Marked =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true),
    ];

    public static byte[]? ReadBytes(RequestReader reader, ModelKey key, IFormFile file)
    {
        if (file.Length > reader.Settings.MaxFileContentLength)
        {
            reader.Refuse(
                key,
                QueryErrorCode.LimitExceeded,
                Messages.FileTooLong.With(
                    ClientText.Truncate(file.FileName),
                    Messages.About(key.Text),
                    file.Length,
                    reader.Settings.MaxFileContentLength
                )
            );
            return null;
        }

        var bytes = new byte[file.Length];
        using var stream = file.OpenReadStream();
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Decodes by the byte-order mark, else by the part's charset, else as UTF-8.</summary>
    public static string? ReadText(RequestReader reader, ModelKey key, IFormFile file)
    {
        if (ReadBytes(reader, key, file) is not { } bytes)
        {
            return null;
        }

        var marked = Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));
        var charset = MediaTypeHeaderValue.TryParse(file.ContentType, out var type)
            ? HeaderUtilities.RemoveQuotes(type.Charset).Value
            : null;
        var encoding = marked ?? (string.IsNullOrEmpty(charset) ? Marked[^1] : Named(charset));
        var text = encoding is null ? null : Decode(encoding, bytes.AsSpan(marked?.Preamble.Length ?? 0));
        if (text is null)
        {
            var message = encoding is null ? Messages.UnknownCharset : Messages.InvalidText;
            reader.Refuse(
                key,
                QueryErrorCode.TypeMismatch,
                message.With(
                    ClientText.Truncate(file.FileName),
                    Messages.About(key.Text),
                    encoding?.WebName ?? ClientText.Truncate(charset!)
                )
            );
        }

        return text;
    }

    private static string? Decode(Encoding encoding, ReadOnlySpan<byte> bytes)
    {
        try
        {
            return encoding.GetString(bytes);
        }
        catch (DecoderFallbackException)
        {
            return null;
        }
    }

    private static Encoding? Named(string charset)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(
                charset,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            ) ?? Encoding.GetEncoding(charset, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
