using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Caching;

/// <summary>Gives each request a <see cref="ResponseCacheRequest"/>, in an app that uses response caching.</summary>
internal sealed class ResponseCacheSetup(IServiceProvider app) : IConfigureOptions<ResponseCachingOptions>, IStartupFilter
{
    private readonly ConditionalWeakTable<Endpoint, EndpointReads> _reads = [];
    private bool _isUsed;

    public ActionScopes Scopes => field ??= app.GetRequiredService<ActionScopes>();

    public PathSignatures ByPath => LazyInitializer.EnsureInitialized(ref field, () => new(QuerySignature.Empty));

    /// <summary>Only the caching middleware reads these options, so this is how we learn that the app uses it.</summary>
    public void Configure(ResponseCachingOptions options) => _isUsed = true;

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        builder => next(builder.Use(CreateMiddleware));

    public EndpointReads ReadsOf(Endpoint? endpoint) =>
        endpoint is null ? new(null, Scopes) : _reads.GetValue(endpoint, key => new EndpointReads(key, Scopes));

    // The pipeline is built from its end, so the caching middleware, if there is any, has read its options by now.
    private RequestDelegate CreateMiddleware(RequestDelegate next)
    {
        if (!_isUsed)
        {
            return next;
        }

        return http => WatchAsync(http, next);
    }

    private async Task WatchAsync(HttpContext http, RequestDelegate next)
    {
        var request = new ResponseCacheRequest(http, this);

        try
        {
            await next(http);
        }
        finally
        {
            request.End();
        }
    }
}
