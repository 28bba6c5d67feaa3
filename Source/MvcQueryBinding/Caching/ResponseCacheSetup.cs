using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Has the response cache vary by what an endpoint binds. That cache only knows <see cref="HttpRequest.Query"/>, and
/// asks before routing. So a response is stored with one more query key, which names its endpoint's signature, and
/// each request's query answers for such keys. Where the answer is missing, the cache misses.
/// </summary>
internal sealed class ResponseCacheSetup(IServiceProvider app) : IConfigureOptions<ResponseCachingOptions>, IStartupFilter
{
    private const char Separator = '\n';

    private readonly ConditionalWeakTable<Endpoint, string> _ids = [];
    private readonly ConcurrentDictionary<string, QuerySignature> _signatures = new();
    private BindingServices? _services;
    private int _lastId;

    /// <summary>Only the caching middleware reads these options, so this is how we learn that the app uses it.</summary>
    public void Configure(ResponseCachingOptions options)
    {
        _services = app.GetRequiredService<BindingServices>();
        _services.Sources.BeforeBinding = Watch;
    }

    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
        builder => next(builder.Use(inner => _services is null ? inner : http => inner(Wrap(http))));

    private HttpContext Wrap(HttpContext http)
    {
        if (http.Features.Get<IQueryFeature>() is var query and not SignedQueryFeature)
        {
            http.Features.Set<IQueryFeature>(
                new SignedQueryFeature(query ?? new QueryFeature(http.Features), key => Sign(http, key))
            );
        }

        return http;
    }

    private void Watch(HttpContext http)
    {
        if (http.Features.Get<IResponseCachingFeature>() is { } stock and not VaryFeature && http.GetEndpoint() is { } endpoint)
        {
            var id = _ids.GetValue(endpoint, Register);
            http.Features.Set<IResponseCachingFeature>(
                new VaryFeature(id, QueryMatcherPolicy.HasChosen(Wrap(http))) { VaryByQueryKeys = stock.VaryByQueryKeys }
            );
        }
    }

    private string Register(Endpoint endpoint)
    {
        var id = Interlocked.Increment(ref _lastId).ToString(CultureInfo.InvariantCulture);
        _signatures[id] = new(endpoint, _services!);
        return id;
    }

    private string? Sign(HttpContext http, string key) =>
        key is [Separator, ..]
        && key.Split(Separator) is [_, var id, .. var declared]
        && _signatures.TryGetValue(id, out var signature)
            ? signature.Of(http, declared)
            : null;

    /// <param name="id">Names the endpoint's signature.</param>
    /// <param name="sharesPath">Whether the query chose among several endpoints, so that any key may matter.</param>
    private sealed class VaryFeature(string id, bool sharesPath) : IResponseCachingFeature
    {
        // The signature covers the app's keys in every spelling. A "*" beside it would be taken for a name.
        public string[]? VaryByQueryKeys
        {
            get =>
                [
                    .. (field ?? []).Where(key => key != "*"),
                    string.Join(Separator, ["", id, .. sharesPath ? ["*"] : field ?? []]),
                ];
            set =>
                field = value?.SelectMany(key => key is [Separator, ..] ? key.Split(Separator)[2..] : [key]).Distinct().ToArray();
        }
    }
}
