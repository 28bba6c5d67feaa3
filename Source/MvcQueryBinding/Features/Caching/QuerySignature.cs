using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Caching;

/// <summary>
/// What is known to be read from the queries of an endpoint or a path. It makes the digest that a cache varies by, since
/// the cache's own key shows neither that <c>ids[]</c> is <c>ids</c> nor which commas were raw. A signature never
/// changes: what a request turns out to bind gives a new one.
/// </summary>
internal sealed record QuerySignature
{
    // The prefix of TryUpdateModelAsync may come from the request.
    private const int MaxLearnedReads = 64;

    public static QuerySignature Empty { get; } = new();

    /// <summary>The models that the endpoint's parameters declare.</summary>
    public ModelRead[] Declared { get; init; } = [];

    /// <summary>Whether something may read the query that neither is declared nor has been seen to.</summary>
    public bool CountsOtherSpellings { get; init; }

    public bool CountsEverything { get; init; }

    /// <summary>The further models that requests were seen to bind.</summary>
    private ModelRead[] Learned { get; init; } = [];

    /// <summary>The keys that the cache's policy has listed for every request so far. Null before the first.</summary>
    private string[]? Listed { get; init; }

    /// <summary>The keys that a policy has ever listed for an action. Its code may ask our value provider for them.</summary>
    private string[] Watched { get; init; } = [];

    /// <param name="endpoint">What a request's endpoint declares.</param>
    /// <param name="log">What the request has bound.</param>
    /// <param name="listed">The keys that its policy varies by, where <c>*</c> stands for all.</param>
    public QuerySignature Learn(EndpointReads endpoint, ReadLog log, string[] listed)
    {
        ModelRead[] learned = [.. Learned.Union(endpoint.With(log).Except(Declared)).Take(MaxLearnedReads)];
        var hasOurProvider = endpoint is { IsAction: true, IsStock: false };
        return this with
        {
            Learned = learned,
            Watched = hasOurProvider ? [.. Watched.Union(listed.Select(FirstSegmentOf)).Take(MaxLearnedReads)] : Watched,
            CountsOtherSpellings = CountsOtherSpellings || endpoint.HasForeignBinder,
            Listed = Listed is null or ["*"] ? listed : [.. Listed.Where(key => Lists(listed, key))],
            CountsEverything = CountsEverything || learned.Length == MaxLearnedReads,
        };
    }

    /// <summary>The digest, which is empty if the query has nothing to add to the cache's own key.</summary>
    /// <param name="sent">The query.</param>
    /// <param name="sources">Parses it.</param>
    /// <param name="variesByAllKeys">Whether the digest also has to stand in for the cache's own <c>*</c>.</param>
    public string Of(SentQuery sent, SourceReader sources, bool variesByAllKeys = false)
    {
        var query = sources.ReadQuery(sent.Raw, sent.Replaced, null, out var refusal);
        if (refusal is not null)
        {
            return Digest([sent.Raw]);
        }

        // A set, so that a second model which reads the same pairs leaves the digest as it was.
        var parts = new SortedSet<string>(StringComparer.Ordinal);
        parts.UnionWith(Declared.Select(read => TextOf(new ReadPairs(read, query).Cursors)));
        parts.UnionWith(
            Learned
                .Select(read => new ReadPairs(read, query))
                .Where(pairs => !pairs.AreCoveredBy(key => Lists(Listed ?? [], key), isOrderKnown: CountsOtherSpellings))
                .Select(pairs => TextOf(pairs.Cursors))
        );
        parts.Add(TextOf(OtherSpellings.In(query, IsWatched)));

        if (CountsEverything)
        {
            parts.Add(TextOf(KeyNode.At(query, KeyNode.RootPaths).Cursors.ToArray()));
        }

        if (variesByAllKeys)
        {
            parts.Add(AsCacheWouldList(query));
        }

        parts.Remove("");
        return parts.Count == 0 ? "" : Digest(parts);
    }

    private bool IsWatched(Pair pair) =>
        CountsOtherSpellings || Watched.Contains("*") || Lists(Watched, FirstSegmentOf(pair.SentKey));

    private static string FirstSegmentOf(string key) => Segment.Read(key, 0).Text.ToString();

    private static bool Lists(string[] keys, string key) => keys is ["*"] || keys.Contains(key, StringComparer.OrdinalIgnoreCase);

    private static string Digest(IEnumerable<string> parts)
    {
        var text = string.Concat(parts.Select(Counted));
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(text.AsSpan())));
    }

    // Each text says how long it is, so that none can pass for two.
    private static string Counted(string text) => string.Create(CultureInfo.InvariantCulture, $"{text.Length}:{text}");

    private static string TextOf(IEnumerable<KeyCursor> cursors) => string.Concat(cursors.Select(TextOf));

    // The names of members are read in any letter case, and what follows them may be a dictionary's key.
    private static string TextOf(KeyCursor cursor)
    {
        var pair = cursor.Pair;
        var key = string.Concat(pair.Key[..cursor.Offset].ToString().ToUpperInvariant(), cursor.Rest);
        var pieces = pair is CommaPair comma
            ? comma.EncodedValue.Split(',').Select(piece => Escapes.Decode(piece))
            : [pair.Value];
        return $"{pair.Kind}{Counted(key)}{Counted(string.Concat(pieces.Select(Counted)))}";
    }

    private static string AsCacheWouldList(PairSource query) =>
        string.Concat(
            query
                .Pairs.ToArray()
                .Select(pair => Counted(pair.SentKey.ToUpperInvariant()) + Counted(pair.Value))
                .Order(StringComparer.Ordinal)
        );
}
