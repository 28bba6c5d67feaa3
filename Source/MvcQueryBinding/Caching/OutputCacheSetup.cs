using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Caching;

/// <summary>Has the output cache vary by what an endpoint binds. The policy does not turn caching on for anything.</summary>
internal sealed class OutputCacheSetup(IServiceProvider app) : IPostConfigureOptions<OutputCacheOptions>, IOutputCachePolicy
{
    private readonly ConditionalWeakTable<Endpoint, QuerySignature> _signatures = [];

    private BindingServices Services => field ??= app.GetRequiredService<BindingServices>();

    public void PostConfigure(string? name, OutputCacheOptions options) => options.AddBasePolicy(this);

    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // The endpoint's own policies run after this one.
        var (http, endpoint) = (context.HttpContext, context.HttpContext.GetEndpoint());
        var attribute = endpoint?.Metadata.GetMetadata<OutputCacheAttribute>();
        if (!context.EnableOutputCaching && attribute is null && endpoint?.Metadata.GetMetadata<IOutputCachePolicy>() is null)
        {
            return default;
        }

        // Before routing there is no telling what will be bound.
        var signature = endpoint is null ? new(null, Services) : _signatures.GetValue(endpoint, one => new(one, Services));
        string[] declared =
            endpoint is null || attribute is { VaryByQueryKeys: null, PolicyName: null }
                ? ["*"]
                : [.. attribute?.VaryByQueryKeys ?? context.CacheVaryByRules.QueryKeys.OfType<string>()];
        context.CacheVaryByRules.VaryByValues[nameof(MvcQueryBinding)] = signature.Of(http, declared);
        return default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation) => default;
}
