using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Routing;
using MvcQueryBinding.Scopes;
using MvcQueryBinding.Sources;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Has the output cache vary by what an endpoint binds. The key is made before the endpoint runs, so an answer is only
/// stored if the key turns out to have covered all that was bound. The policy does not turn caching on for anything.
/// </summary>
internal sealed class OutputCacheSetup(IServiceProvider app) : IPostConfigureOptions<OutputCacheOptions>, IOutputCachePolicy
{
    private readonly ConditionalWeakTable<Endpoint, KnownSignature> _byEndpoint = [];
    private readonly ConditionalWeakTable<Endpoint, EndpointReads> _reads = [];

    private ActionScopes Scopes => field ??= app.GetRequiredService<ActionScopes>();

    private PathSignatures ByPath =>
        LazyInitializer.EnsureInitialized(ref field, () =>
            new PathSignatures(new QuerySignature { CountsOtherSpellings = MayHoldUnseenReads })
        );

    /// <summary>A store outside the process has answers of other processes, whose reads this one has not seen.</summary>
    private bool MayHoldUnseenReads =>
        app.GetRequiredService<IOptions<QueryBindingOptions>>().Value.BindsAnyAction()
        && app.GetService<IOutputCacheStore>()?.GetType().Assembly != typeof(IOutputCacheStore).Assembly;

    public void PostConfigure(string? name, OutputCacheOptions options) => options.AddBasePolicy(this);

    // This must not be an async method: the ReadLog that it starts flows with the execution context, and has to outlast the call.
    public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        var endpoint = http.GetEndpoint();

        var query = SentQuery.Of(http);
        var known = endpoint is null ? ByPath.For(query.Path) : _byEndpoint.GetValue(endpoint, CreateFirstSignature);

        // A key that no other request has finds no entry, whatever a later policy allows.
        var isPersonal = known.IsDeclaredPersonal || known.PersonalEntries.MayExist;
        var digest = isPersonal ? Guid.NewGuid().ToString() : known.Current.Of(query, Scopes.AnyActionsSources);
        if (digest.Length > 0)
        {
            context.CacheVaryByRules.VaryByValues[nameof(MvcQueryBinding)] = digest;
        }

        // Endpoints that share a path need not bind the keys that told them apart. A 400 has the metadata of one of them.
        if (endpoint is not null && http.Features.Get<RoutedQuery>() is { } routed)
        {
            context.CacheVaryByRules.VaryByValues[nameof(MatchQueryAttribute)] = routed.IsRejected
                ? Guid.NewGuid().ToString()
                : string.Join<QueryCondition>('&', QueryCondition.AllOf(endpoint));
        }

        // A later policy can have a response stored after all, unless storing is off by the time that its body starts.
        var log = ReadLog.Start(read =>
        {
            if (read is not null && !known.Current.Knows(read))
            {
                StoreOnlyIfKeyCoversReads(context);
            }
        });
        http.Features.Set(new Lookup(query, known, digest, log, IsRouted: endpoint is not null));
        return default;
    }

    /// <summary>A request may have waited for another with the same key, whose response then turned out to be personal.</summary>
    public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        // The cache gives a policy no other way to stop an entry from being served.
        if (context.HttpContext.Features.Get<Lookup>() is { Known.PersonalEntries.MayExist: true })
        {
            throw new InvalidOperationException(
                "An output cache policy has stored another request's response, which depends on a cookie or a claim. The policy must not turn AllowCacheStorage back on."
            );
        }

        return default;
    }

    public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
    {
        var http = context.HttpContext;
        var lookup = http.Features.Get<Lookup>();
        lookup?.Log.End();

        if (lookup is { Log.IsPersonal: true })
        {
            context.AllowCacheStorage = false;
            if (!http.Response.HasStarted)
            {
                lookup.Known.PersonalEntries.Watch(context);
            }
        }

        StoreOnlyIfKeyCoversReads(context);
        return default;
    }

    private void StoreOnlyIfKeyCoversReads(OutputCacheContext context)
    {
        var http = context.HttpContext;
        if (!context.AllowCacheStorage || http.Features.Get<Lookup>() is not { } lookup)
        {
            return;
        }

        var reads = ReadsOf(http.GetEndpoint());
        var wasRewritten = reads.With(lookup.Log).Any() && lookup.Query.WasRenamedIn(SentQuery.Of(http));
        var wasRoutedByQuery = !lookup.IsRouted && QueryMatcherPolicy.HasChosen(http);
        string[] listedKeys = [.. context.CacheVaryByRules.QueryKeys.OfType<string>()];
        var signature = lookup.Known.Update(before => before.Learn(reads, lookup.Log, listedKeys));
        if (wasRewritten || wasRoutedByQuery)
        {
            signature = lookup.Known.Update(before => before with { CountsEverything = true });
        }

        // If what this request taught changes its digest, the key that it was looked up with was too coarse to store it under.
        context.AllowCacheStorage = signature.Of(lookup.Query, Scopes.AnyActionsSources) == lookup.Digest;
    }

    private static bool DeclaresCookieOrClaim(Endpoint endpoint) =>
        endpoint.Metadata.GetMetadata<ActionDescriptor>() is { } action
            ? KeylessActions.FindMember(action) is not null
            : endpoint
                .Metadata.GetOrderedMetadata<EndpointParameter>()
                .Any(parameter => KeylessMembers.FindAnywhereIn(parameter.ModelType) is not null);

    private EndpointReads ReadsOf(Endpoint? endpoint) =>
        endpoint is null ? new(null, Scopes) : _reads.GetValue(endpoint, key => new EndpointReads(key, Scopes));

    private KnownSignature CreateFirstSignature(Endpoint endpoint)
    {
        var reads = ReadsOf(endpoint);
        var mayReadUnknownKeys = !reads.IsStock && (reads.HasForeignBinder || MayHoldUnseenReads);
        return new KnownSignature(
            new QuerySignature
            {
                Declared = reads.Declared,
                CountsOtherSpellings = mayReadUnknownKeys,
                CountsCulture = reads.ReadsInRequestCulture,
            }
        )
        {
            IsDeclaredPersonal = DeclaresCookieOrClaim(endpoint),
        };
    }

    /// <summary>What a request's key was made from.</summary>
    private sealed record Lookup(SentQuery Query, KnownSignature Known, string Digest, ReadLog Log, bool IsRouted);
}
