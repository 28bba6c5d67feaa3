using System.Text;
using System.Text.Json;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.ValueProviders;

/// <summary>A source's pairs by canonical key. A key that is asked for is rewritten too, so literal names such as <c>page[size]</c> still match.</summary>
internal sealed class CanonicalIndex
{
    // Each value of a JSON object repeats the names above it, which must not multiply a long one.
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
                result.Append(segment.End < key.Length ? "[]" : "");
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

    public bool ContainsPrefix(string prefix) => _prefixes.ContainsPrefix(Canonical(prefix));

    public IDictionary<string, string> GetKeysFromPrefix(string prefix) => _prefixes.GetKeysFromPrefix(Canonical(prefix));

    public ValueProviderResult GetValue(string key)
    {
        var pairs = _pairs[Canonical(key)].Where(pair => pair.IsText).ToArray();
        Array.ForEach(pairs, pair => pair.IsUsed = true);
        return pairs switch
        {
            [] => ValueProviderResult.None,
            [var only] => new(only.Value, only.Culture),
            _ => new(Array.ConvertAll(pairs, pair => pair.Value), pairs[0].Culture),
        };
    }

    private static IEnumerable<Pair> WithJsonMembers(Pair pair, int depth)
    {
        var valuesLeft = int.MaxValue;
        return
            depth > 0
            && pair.IsText
            && JsonText.StartsObject(pair.Value)
            && JsonText.Parse(pair.Value, depth, ref valuesLeft, out var json) == JsonVerdict.Valid
            ? Flatten(pair.Source, pair.SentKey, json).Prepend(pair)
            : [pair];
    }

    private static IEnumerable<Pair> Flatten(PairSource source, string key, JsonElement json) =>
        json.ValueKind switch
        {
            _ when key.Length > MaxJsonKeyLength => [],
            JsonValueKind.Object => json.EnumerateObject()
                .SelectMany(member => Flatten(source, $"{key}[{member.Name}]", member.Value)),
            JsonValueKind.Array => json.EnumerateArray()
                .SelectMany((item, index) => Flatten(source, ModelNames.CreateIndexModelName(key, index), item)),
            JsonValueKind.Null => [],
            _ =>
            [
                new Pair(source, key, json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText())
                {
                    IsInvariant = true,
                },
            ],
        };
}
