using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCaching;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Has the response cache vary by what one request binds. That cache only knows <see cref="HttpRequest.Query"/>. So the
/// response is stored with one more query key, and the request's query answers for that key with the signature's digest.
/// The key is the same for all endpoints, because the cache forgets a path's answers when the path's keys change.
/// </summary>
internal sealed class ResponseCacheRequest
{
    // These are in upper case because the cache converts keys to that before it asks for their values.
    private const string BoundKeys = "\nBOUND";
    private const string AllKeys = "\nALL";

    private readonly HttpContext _http;
    private readonly ResponseCacheSetup _setup;
    private readonly ReadLog _log;
    private SentQuery? _beforeRewrite;

    public ResponseCacheRequest(HttpContext http, ResponseCacheSetup setup)
    {
        _http = http;
        _setup = setup;
        _log = ReadLog.Start(_ => VaryBySignature());
        var request = http.Features.GetRequiredFeature<IHttpRequestFeature>();
        http.Features.Set<IHttpRequestFeature>(new WatchedRequestFeature(request, RememberQueryBeforeRewrite));
        http.Features.Set<IEndpointFeature>(new WatchedEndpointFeature(http.Features.Get<IEndpointFeature>(), BeforeEndpoint));
        InstallSignedQuery();
    }

    private IResponseCachingFeature? Caching => _http.Features.Get<IResponseCachingFeature>();

    public void End() => _log.End();

    /// <summary>Adds our key to those that the response will be stored with.</summary>
    private void VaryBySignature()
    {
        var stock = Caching;
        if (stock is null or VaryFeature)
        {
            return;
        }

        InstallSignedQuery();
        _http.Features.Set<IResponseCachingFeature>(new VaryFeature { VaryByQueryKeys = stock.VaryByQueryKeys });
    }

    /// <summary>An endpoint that binds nothing still needs our key, because it may share its path with one that does.</summary>
    private void BeforeEndpoint()
    {
        if (
            _setup.Scopes.BindsAnyAction
            || QueryMatcherPolicy.HasChosen(_http)
            || SentQuery.MayHaveMatrixVariables(_http.Request)
        )
        {
            VaryBySignature();
        }
    }

    private void InstallSignedQuery()
    {
        var query = _http.Features.Get<IQueryFeature>();
        if (query is not SignedQueryFeature)
        {
            _http.Features.Set<IQueryFeature>(new SignedQueryFeature(query ?? new QueryFeature(_http.Features), Sign));
        }
    }

    /// <summary>The cache looks a request up before the middleware behind it rewrites the URL, so it must be stored under that URL too.</summary>
    private void RememberQueryBeforeRewrite()
    {
        if (Caching is not null)
        {
            _beforeRewrite ??= SentQuery.Of(_http);
        }
    }

    /// <summary>The digest if <paramref name="key"/> is one of ours, and otherwise null.</summary>
    private string? Sign(string key)
    {
        if (key is not (BoundKeys or AllKeys))
        {
            return null;
        }

        // This cache cannot be told not to store. But no request is looked up with this value, so none is served the answer.
        if (_log.IsPersonal && Caching is VaryFeature)
        {
            return "personal";
        }

        var query = _beforeRewrite ?? SentQuery.Of(_http);
        var known = _setup.ByPath.For(query.Path);
        var signature = known.Current;

        // Our feature is only put in place behind the cache, so with it the cache is storing a response, not looking one up.
        if (Caching is VaryFeature vary)
        {
            signature = known.Update(before => Learn(before, query, vary.Listed));
        }

        return signature.Of(query, _setup.Scopes.AnyActionsSources, variesByAllKeys: key == AllKeys);
    }

    private QuerySignature Learn(QuerySignature before, SentQuery query, string[] listed)
    {
        var reads = _setup.ReadsOf(_http.GetEndpoint());
        var learned = before.Learn(reads, _log, listed);
        var wasRewritten = reads.With(_log).Any() && query.WasRenamedIn(SentQuery.Of(_http));
        if (QueryMatcherPolicy.HasChosen(_http) || wasRewritten)
        {
            return learned with { CountsEverything = true };
        }

        return learned;
    }

    /// <summary>Adds our key to whichever keys the app sets, before or after binding.</summary>
    private sealed class VaryFeature : IResponseCachingFeature
    {
        /// <summary>The keys that the app varies by.</summary>
        public string[] Listed { get; private set; } = [];

        // A "*" beside another key would be taken for a name, so one of our keys stands in for it.
        public string[]? VaryByQueryKeys
        {
            get => Listed is ["*"] ? [AllKeys] : [.. Listed, BoundKeys];
            set
            {
                string[] keys = [.. (value ?? []).Where(key => key != BoundKeys)];
                Listed = keys.Contains("*") || keys.Contains(AllKeys) ? ["*"] : keys;
            }
        }
    }
}
