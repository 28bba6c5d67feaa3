using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Net.Http.Headers;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>Binds an upload, as the file or as its content.</summary>
internal static class FileBinder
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

    public static async ValueTask<Bound> BindAsync(Session session, Slot slot, FilePlan plan, KeyNode node, Place place)
    {
        var (bound, files) = (Bound.Absent, new List<Pair>());
        for (var i = 0; i < node.Count; i++)
        {
            var pair = node[i].Pair;
            if (node[i].IsLeaf && IsNoFile(pair))
            {
                pair.IsUsed = true;
            }
            else if (node[i].IsLeaf && Fits(plan, pair))
            {
                Session.Take(pair, place.Key);
                files.Add(pair);
            }
            else if (!bound.IsFailed)
            {
                bound = session.RefuseShape(slot, place.Key, pair);
            }
        }

        return (files.Count, session.Settings.RepeatedValues) switch
        {
            (0, _) => bound,
            ( > 1, RepeatedValues.Reject) => session.RefuseRepeated(place.Key, files.Count),
            (_, var repeated) => await ReadAsync(session, plan, files[repeated == RepeatedValues.Last ? ^1 : 0], place.Key),
        };
    }

    /// <summary>A file input that was left alone sends empty text, and a script's FormData sends "null" or "undefined".</summary>
    public static bool IsNoFile(Pair pair) => pair.IsText && pair.Value is "" or ScalarBinder.Null or ScalarBinder.Undefined;

    /// <summary>Content that is text may also come as an ordinary field.</summary>
    public static bool Fits(FilePlan plan, Pair pair) => pair is FilePair || (pair.IsText && plan.Type == typeof(string));

    public static async ValueTask<Bound> ReadAsync(Session session, FilePlan plan, Pair pair, string key)
    {
        if (pair is not FilePair { File: var file })
        {
            session.State.SetModelValue(key, pair.Value, pair.Value);
            return Bound.To(pair.Value);
        }

        session.State.SetModelValue(key, null, null);
        if (!plan.IsContent)
        {
            return Bound.To(file);
        }

        if (file.Length > session.Settings.MaxFileContentLength)
        {
            return session.Refuse(
                key,
                QueryErrorCode.LimitExceeded,
                $"{Name(file, key)} has {file.Length} bytes; the limit is {session.Settings.MaxFileContentLength}."
            );
        }

        var bytes = new byte[file.Length];
        await using (var stream = file.OpenReadStream())
        {
            await stream.ReadExactlyAsync(bytes);
        }

        return plan.Type == typeof(string) ? Decode(session, file, bytes, key) : Bound.To(bytes);
    }

    private static Bound Decode(Session session, IFormFile file, byte[] bytes, string key)
    {
        var marked = Array.Find(Marked, candidate => bytes.AsSpan().StartsWith(candidate.Preamble));
        var charset = MediaTypeHeaderValue.TryParse(file.ContentType, out var type)
            ? HeaderUtilities.RemoveQuotes(type.Charset).Value
            : null;
        var encoding = marked ?? (string.IsNullOrEmpty(charset) ? Marked[^1] : Named(charset));
        if (encoding is null)
        {
            return session.Refuse(
                key,
                QueryErrorCode.TypeMismatch,
                $"{Name(file, key)} has the unknown charset '{Echo.Of(charset!)}'. Send UTF-8."
            );
        }

        try
        {
            return Bound.To(encoding.GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0)));
        }
        catch (DecoderFallbackException)
        {
            return session.Refuse(
                key,
                QueryErrorCode.TypeMismatch,
                $"{Name(file, key)} is not valid {encoding.WebName} text. Save it as UTF-8, or give its charset in the part's Content-Type."
            );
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

    private static string Name(IFormFile file, string key) => $"The file '{Echo.Of(file.FileName)}' for {Refusals.Describe(key)}";
}
