using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Routing;

/// <summary>One segment of a path, cut at its first semicolon.</summary>
/// <param name="Value">The decoded part before it, as routing sees segments.</param>
/// <param name="Variables">The part after it, encoded as a query is.</param>
internal readonly record struct MatrixSegment(string Value, string Variables);

internal static class MatrixPath
{
    /// <summary>
    /// The request's segments. The server has decoded the path, so only the raw target still shows that <c>%3B</c> is
    /// data. It is used unless the path was rewritten on its way here.
    /// </summary>
    public static MatrixSegment[] Segments(HttpRequest request)
    {
        var decoded = (request.Path.Value ?? "").Split('/')[1..];
        var raw = (request.HttpContext.Features.Get<IHttpRequestFeature>()?.RawTarget ?? "").Split('?')[0].Split('/');
        return [.. decoded.Select((segment, index) => Cut(segment, raw.ElementAtOrDefault(raw.Length - decoded.Length + index)))];
    }

    private static MatrixSegment Cut(string decoded, string? raw)
    {
        var isRaw = raw is not null && DecodeAsPath(raw) == decoded;
        var parts = (isRaw ? raw! : decoded).Split(';', 2);

        // A plus sign in a path is not a space.
        var variables = parts is [_, var text]
            ? (isRaw ? text : text.Replace("%", "%25", StringComparison.Ordinal)).Replace("+", "%2B", StringComparison.Ordinal)
            : "";
        return new(isRaw ? DecodeAsPath(parts[0]) : parts[0], variables);
    }

    // The server leaves an encoded slash as it is.
    private static string DecodeAsPath(string raw) =>
        Uri.UnescapeDataString(
            raw.Replace("%2F", "%252F", StringComparison.Ordinal).Replace("%2f", "%252f", StringComparison.Ordinal)
        );
}
