using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Has the output cache vary by what an endpoint binds. The key is made before the endpoint runs, so an answer is only
/// stored if the key turns out to have covered all that was bound. The policy does not turn caching on for anything.
/// </summary>
internal sealed class OutputCacheSetup(IServiceProvider app) : IPostConfigureOptions<OutputCacheOptions>, IOutputCachePolicy
{
    private readonly ConditionalWeakTable<Endpoint, KnownSignature> _byEndpoint = [];
    private readonly ConditionalWeakTable<Endpoint, EndpointReads> _reads = [];

    private BindingServices Services => field ??= app.GetRequiredService<BindingServices>();

    private PathSignatures ByPath =>
        LazyInitializer.EnsureInitialized(ref field, () => new(new() { CountsOtherSpellings = MayHoldUnseenReads }));

    /// <summary>A store outside the process has answers of other processes, whose reads this one has not seen.</summary>
    private bool MayHoldUnseenReads =>
        Services.Settings.IsEnabled
        && app.GetService<IOutputCacheStore>()?.GetType().Assembly != typeof(IOutputCacheStore).Assembly;

    public void PostConfigure(string? name, OutputCacheOptions options) => options.AddBasePolicy(this);

    // This is no async method, so that the log which it starts lasts for the rest of the request.
    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var (http, endpoint) = (context.HttpContext, context.HttpContext.GetEndpoint());
        if (!context.EnableOutputCaching && !HasOwnPolicy(endpoint))
        {
            return default;
        }

        var query = SentQuery.Of(http);
        var known = endpoint is null ? ByPath.For(query.Path) : _byEndpoint.GetValue(endpoint, Declare);
        var digest = known.Current.Of(query, Services.Sources);
        if (digest.Length > 0)
        {
            context.CacheVaryByRules.VaryByValues[nameof(MvcQueryBinding)] = digest;
        }

        // Endpoints that share a path need not bind the keys that told them apart.
        if (endpoint is not null && QueryMatcherPolicy.HasChosen(http))
        {
            context.CacheVaryByRules.VaryByValues[nameof(MatchQueryAttribute)] = string.Join(
                '&',
                QueryCondition.AllOf(endpoint).AsEnumerable()
            );
        }

        http.Features.Set(new Lookup(query, known, digest, ReadLog.Start(), IsRouted: endpoint is not null));
        return default;
    }

    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        var lookup = http.Features.Get<Lookup>();
        lookup?.Log.End();
        if (lookup is null || !context.AllowCacheStorage)
        {
            return default;
        }

        var reads = ReadsOf(http.GetEndpoint());
        var wasRewritten = reads.With(lookup.Log).Any() && lookup.Query.WasRenamedIn(SentQuery.Of(http));
        var wasRoutedByQuery = !lookup.IsRouted && QueryMatcherPolicy.HasChosen(http);
        var signature = lookup.Known.Update(before =>
            before.Learn(reads, lookup.Log, [.. context.CacheVaryByRules.QueryKeys.OfType<string>()])
        );
        if (wasRewritten || wasRoutedByQuery)
        {
            signature = lookup.Known.Update(before => before with { CountsEverything = true });
        }

        context.AllowCacheStorage = signature.Of(lookup.Query, Services.Sources) == lookup.Digest;
        return default;
    }

    // An endpoint's own policies run after the base ones, and so have not yet turned caching on.
    private static bool HasOwnPolicy(Endpoint? endpoint) =>
        endpoint?.Metadata.GetMetadata<OutputCacheAttribute>() is not null
        || endpoint?.Metadata.GetMetadata<IOutputCachePolicy>() is not null;

    private EndpointReads ReadsOf(Endpoint? endpoint) =>
        endpoint is null ? new(null, Services) : _reads.GetValue(endpoint, one => new(one, Services));

    private KnownSignature Declare(Endpoint endpoint)
    {
        var reads = ReadsOf(endpoint);
        return new(
            new()
            {
                Declared = reads.Declared,
                CountsOtherSpellings = !reads.IsStock && (reads.HasForeignBinder || MayHoldUnseenReads),
            }
        );
    }

    /// <summary>What a request's key was made from.</summary>
    private sealed record Lookup(SentQuery Query, KnownSignature Known, string Digest, ReadLog Log, bool IsRouted);
}
