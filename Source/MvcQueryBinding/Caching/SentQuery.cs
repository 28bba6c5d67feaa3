using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Caching;

/// <summary>A request's path and query at one moment. Middleware behind a cache may rewrite both.</summary>
/// <param name="Path">The path with its base, which is what the caches go by.</param>
/// <param name="Raw">The query as it was sent.</param>
/// <param name="Replaced">A decoded query that binding reads in its place.</param>
internal sealed record SentQuery(string Path, string Raw, IQueryCollection? Replaced)
{
    public static SentQuery Of(HttpContext http)
    {
        var request = http.Request;
        return new(
            request.PathBase.Value + request.Path.Value,
            request.QueryString.Value ?? "",
            QueryValueProvider.Replaced(http)
        );
    }

    /// <summary>Whether a later query still has each pair. If not, any of them may have been bound under another key.</summary>
    public bool SurvivesIn(SentQuery later) =>
        Replaced == later.Replaced && (Raw == later.Raw || !PairsOf(Raw).Except(PairsOf(later.Raw)).Any());

    private static string[] PairsOf(string raw) => raw.TrimStart('?').Split('&', StringSplitOptions.RemoveEmptyEntries);
}
