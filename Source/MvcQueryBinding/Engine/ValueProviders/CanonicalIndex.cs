using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>
/// A source's pairs under MVC's spelling of their keys. <see cref="PairValueProvider"/> builds one when a binder that is not
/// ours asks for a key. That key is rewritten too, so literal names such as <c>page[size]</c> still match.
/// </summary>
internal sealed class CanonicalIndex
{
    // The key of each JSON value repeats all the names above it, so without a limit one long name would be copied many times.
    private const int MaxJsonKeyLength = 512;

    private readonly ILookup<string, Pair> _pairs;
    private readonly PrefixContainer _prefixes;

    public CanonicalIndex(PairSource source, int jsonDepth)
    {
        _pairs = source
            .Pairs.ToArray()
            .Where(pair => !pair.IsMarker)
            .SelectMany(pair => WithJsonMembers(pair, jsonDepth))
            .ToLookup(pair => Canonical(pair.Key), StringComparer.OrdinalIgnoreCase);
        _prefixes = new PrefixContainer([.. _pairs.Select(group => group.Key)]);
    }

    /// <summary><c>lines[0][sku]</c> and <c>lines.0.sku</c> are <c>lines[0].sku</c>, and <c>ids[]</c> is <c>ids</c>.</summary>
    public static string Canonical(ReadOnlySpan<char> key)
    {
        var result = new StringBuilder(key.Length);
        for (var segment = Segment.Read(key, 0); segment.Kind != SegmentKind.End; segment = Segment.Read(key, segment.End))
        {
            var isFirst = result.Length == 0;
            if (segment.Kind == SegmentKind.Malformed || (isFirst && segment.Kind == SegmentKind.Dotted))
            {
                result.Append(segment.Text);
            }
            else if (segment.Kind == SegmentKind.Append)
            {
                // Empty brackets are dropped only at the end of the key.
                if (segment.End < key.Length)
                {
                    result.Append("[]");
                }
            }
            else if (isFirst || segment.TryGetIndex(out _) || segment.Text.ContainsAny('.', '['))
            {
                result.Append('[').Append(segment.Text).Append(']');
            }
            else
            {
                result.Append('.').Append(segment.Text);
            }
        }

        return result.ToString();
    }

    /// <summary>Whether MVC's own providers do not have the pair under its canonical key. In a form they read brackets too.</summary>
    public static bool IsOtherSpelling(Pair pair)
    {
        var key = pair.SentKey;
        var canonical = Canonical(key);
        return canonical != key && (pair.Source.Origin != Origin.Form || canonical.AsSpan().Count('[') > key.AsSpan().Count('['));
    }

    public bool ContainsPrefix(string prefix) => _prefixes.ContainsPrefix(Canonical(prefix));

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) => _prefixes.GetKeysFromPrefix(Canonical(prefix));

    public ValueProviderResult GetValue(string key)
    {
        var pairs = _pairs[Canonical(key)].Where(pair => pair.IsText).ToArray();
        if (pairs.Length == 0)
        {
            return ValueProviderResult.None;
        }

        foreach (var pair in pairs)
        {
            pair.IsUsed = true;
        }

        if (pairs.Length == 1)
        {
            return pairs[0].IsNull ? new(new StringValues([null]), pairs[0].Culture) : new(pairs[0].Value, pairs[0].Culture);
        }

        return new(Array.ConvertAll(pairs, pair => pair.RawValue), pairs[0].Culture);
    }

    /// <summary>The pair itself and, if its value is a JSON object, a further pair for each value inside that.</summary>
    private static IEnumerable<Pair> WithJsonMembers(Pair pair, int maxDepth)
    {
        var mayHoldObject = maxDepth > 0 && pair.IsText && JsonText.StartsObject(pair.Value);
        if (!mayHoldObject)
        {
            return [pair];
        }

        var valuesLeft = int.MaxValue;
        if (JsonText.Parse(pair.Value, maxDepth, ref valuesLeft, out var json) != JsonVerdict.Valid)
        {
            return [pair];
        }

        return Flatten(pair.Source, pair.SentKey, json).Prepend(pair);
    }

    private static IEnumerable<Pair> Flatten(PairSource source, string key, JsonElement json)
    {
        if (key.Length > MaxJsonKeyLength || json.ValueKind == JsonValueKind.Null)
        {
            return [];
        }

        if (json.ValueKind == JsonValueKind.Object)
        {
            return json.EnumerateObject().SelectMany(member => Flatten(source, $"{key}[{member.Name}]", member.Value));
        }

        if (json.ValueKind == JsonValueKind.Array)
        {
            return json.EnumerateArray()
                .SelectMany((item, index) => Flatten(source, ModelNames.CreateIndexModelName(key, index), item));
        }

        var text = json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText();
        return [new Pair(source, key, text) { IsInvariant = true }];
    }
}
