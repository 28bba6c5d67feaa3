using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Caching;

/// <summary>Wraps the server's request, and tells <see cref="ResponseCacheRequest"/> when its path or query is about to be rewritten.</summary>
internal sealed class WatchedRequestFeature(IHttpRequestFeature inner, Action beforeRewrite) : IHttpRequestFeature
{
    public string PathBase
    {
        get => inner.PathBase;
        set
        {
            beforeRewrite();
            inner.PathBase = value;
        }
    }

    public string Path
    {
        get => inner.Path;
        set
        {
            beforeRewrite();
            inner.Path = value;
        }
    }

    public string QueryString
    {
        get => inner.QueryString;
        set
        {
            beforeRewrite();
            inner.QueryString = value;
        }
    }

    public string Protocol
    {
        get => inner.Protocol;
        set => inner.Protocol = value;
    }

    public string Scheme
    {
        get => inner.Scheme;
        set => inner.Scheme = value;
    }

    public string Method
    {
        get => inner.Method;
        set => inner.Method = value;
    }

    public string RawTarget
    {
        get => inner.RawTarget;
        set => inner.RawTarget = value;
    }

    public IHeaderDictionary Headers
    {
        get => inner.Headers;
        set => inner.Headers = value;
    }

    public Stream Body
    {
        get => inner.Body;
        set => inner.Body = value;
    }
}
