using Microsoft.AspNetCore.Http;

namespace MvcQueryBinding.Writing;

/// <summary>A link that routing has made, in its encoded parts.</summary>
/// <param name="Start">The scheme, the host and the path base, as far as the link has them.</param>
/// <param name="Path">What the template has produced.</param>
/// <param name="Query">The route values that the template has no place for.</param>
internal sealed record LinkParts(string Start, string Path, QueryString Query)
{
    public static LinkParts Of(string link, PathString pathBase)
    {
        var end = link.Contains('?') ? link.IndexOf('?') : link.Length;
        var afterHost = link.StartsWith('/') ? 0 : link.IndexOf('/', link.IndexOf("//", StringComparison.Ordinal) + 2);
        var start = Math.Min(afterHost < 0 ? end : afterHost + pathBase.ToUriComponent().Length, end);
        return new(link[..start], link[start..end], new QueryString(link[end..]));
    }

    /// <summary>The path as routing will see it.</summary>
    public PathString DecodedPath => Path.StartsWith('/') ? PathString.FromUriComponent(Path) : default;
}
