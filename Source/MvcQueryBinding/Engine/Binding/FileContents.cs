using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Reads an upload, for a <see cref="FileContentAttribute"/> member or a JSON part. The form has been buffered, so nothing
/// waits for the client. Each method returns null if it has rejected the file.
/// </summary>
internal static class FileContents
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);

    // UTF-32 comes first, because its little-endian mark starts like UTF-16's.
    private static readonly Encoding[] EncodingsWithByteOrderMark =
    [
        new UTF32Encoding(bigEndian: false, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UTF32Encoding(bigEndian: true, byteOrderMark: true, throwOnInvalidCharacters: true),
        new UnicodeEncoding(bigEndian: false, byteOrderMark: true, throwOnInvalidBytes: true),
        new UnicodeEncoding(bigEndian: true, byteOrderMark: true, throwOnInvalidBytes: true),
        Utf8,
    ];

    public static byte[]? ReadBytes(BindingOperation operation, ModelKey key, IFormFile file)
    {
        var limit = operation.Settings.MaxFileContentLength;
        if (file.Length > limit)
        {
            var message = Messages.FileTooLong.With(
                ClientText.Truncate(file.FileName),
                Messages.About(key.Text),
                file.Length,
                limit
            );
            operation.Reject(key, QueryErrorCode.LimitExceeded, message);
            return null;
        }

        var bytes = new byte[file.Length];
        using var stream = file.OpenReadStream();
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>Decodes by the byte-order mark, else by the part's charset, else as UTF-8.</summary>
    public static string? ReadText(BindingOperation operation, ModelKey key, IFormFile file)
    {
        if (ReadBytes(operation, key, file) is not { } bytes)
        {
            return null;
        }

        var text = Decode(bytes, file.ContentType);
        if (text is not null)
        {
            return text;
        }

        var charset = CharsetOf(file.ContentType);
        if ((FindMarkedEncoding(bytes) ?? EncodingFor(charset)) is { } encoding)
        {
            RejectText(operation, key, file, Messages.InvalidText, encoding.WebName);
        }
        else
        {
            RejectText(operation, key, file, Messages.UnknownCharset, ClientText.Truncate(charset!));
        }

        return null;
    }

    /// <summary>The text of a part or a body, or null if its charset is unknown or its bytes are not valid.</summary>
    public static string? Decode(byte[] bytes, string? contentType)
    {
        var marked = FindMarkedEncoding(bytes);
        var encoding = marked ?? EncodingFor(CharsetOf(contentType));
        return encoding is null ? null : Decode(encoding, bytes.AsSpan(marked?.Preamble.Length ?? 0));
    }

    private static Encoding? FindMarkedEncoding(byte[] bytes) =>
        Array.Find(EncodingsWithByteOrderMark, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));

    private static void RejectText(BindingOperation operation, ModelKey key, IFormFile file, Message message, string charset) =>
        operation.Reject(
            key,
            QueryErrorCode.TypeMismatch,
            message.With(ClientText.Truncate(file.FileName), Messages.About(key.Text), charset)
        );

    private static string? CharsetOf(string? contentType) =>
        MediaTypeHeaderValue.TryParse(contentType, out var type) ? HeaderUtilities.RemoveQuotes(type.Charset).Value : null;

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

    /// <summary>Returns null for a charset that .NET does not know.</summary>
    private static Encoding? EncodingFor(string? charset)
    {
        if (string.IsNullOrEmpty(charset))
        {
            return Utf8;
        }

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
