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
    // The prefix of TryUpdateModelAsync may come from the request, so there is no natural end to what can be learned.
    private const int MaxLearnedReads = 64;

    public static QuerySignature Empty { get; } = new();

    /// <summary>The models that the endpoint's parameters declare.</summary>
    public ModelRead[] Declared { get; init; } = [];

    /// <summary>Whether the query may have a reader that is neither declared nor learned, so that <see cref="OtherSpellings"/> count.</summary>
    public bool CountsOtherSpellings { get; init; }

    /// <summary>Whether every pair counts, because there is no telling which of them are read.</summary>
    public bool CountsEverything { get; init; }

    /// <summary>Whether the same pairs bind otherwise in another culture.</summary>
    public bool CountsCulture { get; init; }

    /// <summary>The further models that requests were seen to bind.</summary>
    private ModelRead[] Learned { get; init; } = [];

    /// <summary>The keys that the cache's policy has listed for every request so far. Null before the first.</summary>
    private string[]? Listed { get; init; }

    /// <summary>The keys that a policy has ever listed for an action. Its code may ask our value provider for them.</summary>
    private string[] Watched { get; init; } = [];

    /// <summary>A signature that also covers what one more request has bound.</summary>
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
            CountsCulture = CountsCulture || endpoint.ReadsInRequestCulture,
            Watched = hasOurProvider ? [.. Watched.Union(listed.Select(FirstSegmentOf)).Take(MaxLearnedReads)] : Watched,
            CountsOtherSpellings = CountsOtherSpellings || endpoint.HasForeignBinder,
            Listed = IntersectWithListed(listed),
            CountsEverything = CountsEverything || learned.Length == MaxLearnedReads,
        };
    }

    public bool Knows(ModelRead read) => CountsEverything || Declared.Contains(read) || Learned.Contains(read);

    /// <summary>The digest, which is empty if the query has nothing to add to the cache's own key.</summary>
    /// <param name="sent">The query.</param>
    /// <param name="sources">Parses it.</param>
    /// <param name="variesByAllKeys">Whether the digest also has to stand in for the cache's own <c>*</c>.</param>
    public string Of(SentQuery sent, SourceReader sources, bool variesByAllKeys = false)
    {
        var query = sources.ReadQuery(sent.Raw, sent.Replaced, countsWith: null, out var error);
        if (error is not null)
        {
            return Digest([sent.Raw, sent.MatrixPath ?? ""]);
        }

        // A set, so that a second model which reads the same pairs leaves the digest as it was.
        var parts = new SortedSet<string>(StringComparer.Ordinal) { sent.MatrixPath ?? "" };
        parts.UnionWith(Declared.Select(read => TextOf(new ReadPairs(read, query).Cursors)));
        parts.UnionWith(
            Learned
                .Select(read => new ReadPairs(read, query))
                .Where(pairs => !pairs.AreCoveredBy(IsListed, isOrderKnown: CountsOtherSpellings))
                .Select(pairs => TextOf(pairs.Cursors))
        );
        parts.Add(TextOf(OtherSpellings.In(query, IsWatched)));

        if (CountsCulture && !query.Pairs.IsEmpty)
        {
            parts.Add(CultureInfo.CurrentCulture.Name + TextOf(SourceReader.FindInvariantFields(query)));
        }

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

    private string[] IntersectWithListed(string[] keys)
    {
        if (Listed is null or ["*"])
        {
            return keys;
        }

        return [.. Listed.Where(key => Includes(keys, key))];
    }

    private bool IsListed(string key) => Listed is not null && Includes(Listed, key);

    private bool IsWatched(Pair pair) =>
        CountsOtherSpellings || Watched.Contains("*") || Includes(Watched, FirstSegmentOf(pair.SentKey));

    private static string FirstSegmentOf(string key) => Segment.Read(key, 0).Text.ToString();

    private static bool Includes(string[] keys, string key) =>
        keys is ["*"] || keys.Contains(key, StringComparer.OrdinalIgnoreCase);

    private static string Digest(IEnumerable<string> parts)
    {
        var text = string.Concat(parts.Select(WithLength));
        return Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(text.AsSpan())));
    }

    // With its length in front, one text cannot be mistaken for two shorter ones.
    private static string WithLength(string text) => string.Create(CultureInfo.InvariantCulture, $"{text.Length}:{text}");

    private static string TextOf(IEnumerable<KeyCursor> cursors) => string.Concat(cursors.Select(TextOf));

    private static string TextOf(KeyCursor cursor)
    {
        // The names of members are read in any letter case. What follows them may be a dictionary's key, and keeps its case.
        var pair = cursor.Pair;
        var memberNames = pair.Key[..cursor.Offset].ToString().ToUpperInvariant();
        var key = string.Concat(memberNames, cursor.Rest);
        var values = string.Concat(SplitAtRawCommas(pair).Select(WithLength));
        return $"{pair.Kind}{WithLength(key)}{WithLength(values)}";
    }

    private static IEnumerable<string> SplitAtRawCommas(Pair pair)
    {
        if (pair is not CommaPair comma)
        {
            return [pair.Value];
        }

        return comma.EncodedValue.Split(',').Select(encoded => Escapes.Decode(encoded));
    }

    private static string AsCacheWouldList(PairSource query) =>
        string.Concat(
            query
                .Pairs.ToArray()
                .Select(pair => WithLength(pair.SentKey.ToUpperInvariant()) + WithLength(pair.Value))
                .Order(StringComparer.Ordinal)
        );
}
