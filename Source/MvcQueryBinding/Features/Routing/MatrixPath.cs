using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Routing;

/// <summary>One segment of a path, cut at its first semicolon.</summary>
/// <param name="Value">The decoded part before it, as routing sees segments.</param>
/// <param name="Variables">The part after it, encoded as a query is.</param>
internal readonly record struct MatrixSegment(string Value, string Variables);

/// <summary>Splits a request's path into segments and their matrix variables, for routing and for binding.</summary>
internal static class MatrixPath
{
    /// <summary>
    /// The request's segments. The server has decoded the path, so only the raw target still shows that <c>%3B</c> is
    /// data. It is used unless the path was rewritten on its way here.
    /// </summary>
    public static MatrixSegment[] Segments(HttpRequest request)
    {
        var decoded = (request.Path.Value ?? "").Split('/')[1..];
        var rawTarget = request.HttpContext.Features.Get<IHttpRequestFeature>()?.RawTarget ?? "";
        var raw = rawTarget.Split('?')[0].Split('/');

        // The raw target also has the path base, so the two are lined up at their ends.
        var offset = raw.Length - decoded.Length;
        return [.. decoded.Select((segment, index) => Cut(segment, raw.ElementAtOrDefault(offset + index)))];
    }

    private static MatrixSegment Cut(string decoded, string? raw)
    {
        if (raw is not null && DecodeAsPath(raw) == decoded)
        {
            var (rawValue, rawVariables) = SplitAtSemicolon(raw);
            return new MatrixSegment(DecodeAsPath(rawValue), EscapePlus(rawVariables));
        }

        // The variables will be decoded as a query is, so a text that is decoded already has its percent signs escaped.
        var (value, variables) = SplitAtSemicolon(decoded);
        return new MatrixSegment(value, EscapePlus(variables.Replace("%", "%25", StringComparison.Ordinal)));
    }

    private static (string Before, string After) SplitAtSemicolon(string segment)
    {
        var index = segment.IndexOf(';');
        return index < 0 ? (segment, "") : (segment[..index], segment[(index + 1)..]);
    }

    // A plus sign in a path is not a space.
    private static string EscapePlus(string variables) => variables.Replace("+", "%2B", StringComparison.Ordinal);

    // The server leaves an encoded slash as it is.
    private static string DecodeAsPath(string raw) =>
        Uri.UnescapeDataString(
            raw.Replace("%2F", "%252F", StringComparison.Ordinal).Replace("%2f", "%252f", StringComparison.Ordinal)
        );
}
