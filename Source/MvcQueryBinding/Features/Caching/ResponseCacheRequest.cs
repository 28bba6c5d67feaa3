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
    // The cache puts keys into upper case.
    private const string BoundKeys = "\nBOUND";
    private const string AllKeys = "\nALL";

    private readonly HttpContext _http;
    private readonly ResponseCacheSetup _setup;
    private readonly ReadLog _log;
    private SentQuery? _beforeRewrite;

    public ResponseCacheRequest(HttpContext http, ResponseCacheSetup setup)
    {
        (_http, _setup, _log) = (http, setup, ReadLog.Start(OnRead));
        var request = http.Features.GetRequiredFeature<IHttpRequestFeature>();
        http.Features.Set<IHttpRequestFeature>(new WatchedRequestFeature(request, KeepQuery));
        AnswerForSignature();
    }

    private IResponseCachingFeature? Caching => _http.Features.Get<IResponseCachingFeature>();

    public void End() => _log.End();

    /// <summary>Adds our key to those that the response will be stored with.</summary>
    public void VaryBySignature()
    {
        if (Caching is { } stock and not VaryFeature)
        {
            AnswerForSignature();
            _http.Features.Set<IResponseCachingFeature>(new VaryFeature { VaryByQueryKeys = stock.VaryByQueryKeys });
        }
    }

    private void OnRead(ModelRead read)
    {
        if (_setup.ReadsOf(_http.GetEndpoint()).Counts(read))
        {
            VaryBySignature();
        }
    }

    private void AnswerForSignature()
    {
        if (_http.Features.Get<IQueryFeature>() is var query and not SignedQueryFeature)
        {
            _http.Features.Set<IQueryFeature>(new SignedQueryFeature(query ?? new QueryFeature(_http.Features), Sign));
        }
    }

    /// <summary>The next request is looked up as the cache sees it, and so this one must be stored in that way.</summary>
    private void KeepQuery()
    {
        if (Caching is not null)
        {
            _beforeRewrite ??= SentQuery.Of(_http);
        }
    }

    private string? Sign(string key)
    {
        if (key is not (BoundKeys or AllKeys))
        {
            return null;
        }

        var query = _beforeRewrite ?? SentQuery.Of(_http);
        var known = _setup.ByPath.For(query.Path);
        var signature = Caching is VaryFeature stored
            ? known.Update(before => Learn(before, query, stored.Listed))
            : known.Current;
        return signature.Of(query, _setup.Services.Sources, variesByAllKeys: key == AllKeys);
    }

    private QuerySignature Learn(QuerySignature before, SentQuery query, string[] listed)
    {
        var reads = _setup.ReadsOf(_http.GetEndpoint());
        var learned = before.Learn(reads, _log, listed);
        var wasRewritten = reads.With(_log).Any() && query.WasRenamedIn(SentQuery.Of(_http));
        return QueryMatcherPolicy.HasChosen(_http) || wasRewritten ? learned with { CountsEverything = true } : learned;
    }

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
