using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using MvcQueryBinding.Factories;

namespace MvcQueryBinding.Caching;

/// <summary>A request's path and query at one moment. Middleware behind a cache may rewrite both.</summary>
/// <param name="Path">The path with its base, which is what the caches go by.</param>
/// <param name="Raw">The query as it was sent.</param>
/// <param name="Replaced">A decoded query that binding reads in its place.</param>
internal sealed record SentQuery(string Path, string Raw, IQueryCollection? Replaced)
{
    /// <summary>The path as it was sent, if it has a semicolon. The caches go by the decoded one, where <c>%3B</c> looks like <c>;</c>.</summary>
    public string? MatrixPath { get; private init; }

    public static bool MayHaveMatrixVariables(HttpRequest request) => request.Path.Value?.Contains(';') == true;

    public static SentQuery Of(HttpContext http)
    {
        var request = http.Request;
        var raw = request.QueryString.Value ?? "";
        var replaced = QueryValueProvider.GetReplacedQuery(http);

        // The host gives a request without a query a collection of another type.
        var isEmpty = replaced is { Count: 0 } && PairsOf(raw).Length == 0;
        return new(request.PathBase.Value + request.Path.Value, raw, isEmpty ? null : replaced)
        {
            MatrixPath = MayHaveMatrixVariables(request)
                ? http.Features.Get<IHttpRequestFeature>()?.RawTarget?.Split('?')[0]
                : null,
        };
    }

    /// <summary>Whether a rewrite has removed a pair, and added another or changed the path. Any key may then have been bound under another name.</summary>
    public bool WasRenamedIn(SentQuery later)
    {
        if (Replaced != later.Replaced)
        {
            return true;
        }

        var before = PairsOf(Raw);
        var after = PairsOf(later.Raw);
        var hasLostPair = before.Except(after).Any();
        return hasLostPair && (Path != later.Path || after.Except(before).Any());
    }

    private static string[] PairsOf(string raw) => raw.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
}
