using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Tells <see cref="ResponseCacheRequest"/> when the request's endpoint is asked for. The framework does that just before it runs any
/// kind of endpoint, which is always behind the cache.
/// </summary>
internal sealed class WatchedEndpointFeature(IEndpointFeature? inner, Action onAsked) : IEndpointFeature
{
    public Endpoint? Endpoint
    {
        get
        {
            var endpoint = inner is null ? field : inner.Endpoint;
            if (endpoint is not null)
            {
                onAsked();
            }

            return endpoint;
        }
        set
        {
            field = value;
            inner?.Endpoint = value;
        }
    }
}
