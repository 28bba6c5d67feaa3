using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Keys;

/// <summary>
/// The pairs of one query, form or path segment, in the order sent as far as that is known. A value provider fills it, and
/// binders read it through a <see cref="KeyNode"/>.
/// </summary>
internal sealed class PairSource(Origin origin, CultureInfo culture, int capacity = 0)
{
    private Pair[] _pairs = capacity == 0 ? [] : new Pair[capacity];
    private int _count;
    private long _valueCount;

    public Origin Origin { get; } = origin;

    /// <summary>How its values are read. That differs from <see cref="Origin"/> for a query that is read as a form is.</summary>
    public Origin ValueOrigin { get; init; } = origin;

    public CultureInfo Culture => culture;

    /// <summary>False when the pairs came grouped by key, as in a form collection.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>Whether <c>_x</c> and <c>!x</c> are field markers.</summary>
    public bool ReadsMarkers { get; init; }

    /// <summary>Whether its values win over those of later sources in any spelling, and not only under the same key.</summary>
    public bool Overrides { get; init; }

    /// <summary>The value provider that the pairs were copied from, if it is not one of ours.</summary>
    public object? CopiedFrom { get; init; }

    /// <summary>Another source of the same request, which counts the values of both.</summary>
    public PairSource? CountsWith { get; set; }

    /// <summary>Set only while someone wants to know what became of each key.</summary>
    public KeyUsage? Usage { get; set; }

    public ReadOnlySpan<Pair> Pairs => new(_pairs, 0, _count);

    /// <summary>An index for callers that look up many paths. It must not be asked for until all pairs have been added.</summary>
    public KeyIndex Index => field ??= new(KeyNode.At(this, KeyNode.RootPaths));

    /// <summary>Whether one request binds many models from it, so that each must not pass over all its pairs.</summary>
    public bool IsReused { get; set; }

    /// <summary>A new node with the pairs at any of <paramref name="paths"/>.</summary>
    public KeyNode At(string[][] paths) =>
        IsReused && paths is [[_, ..] path] ? Index.At(path).Where(static _ => true) : KeyNode.At(this, paths);

    /// <summary>Counts further values of the request, and returns how many it has now.</summary>
    public long CountValues(int more)
    {
        if (CountsWith is not null)
        {
            return CountsWith.CountValues(more);
        }

        _valueCount += more;
        return _valueCount;
    }

    /// <summary>Adds pairs that something else has decoded and grouped by key.</summary>
    public void AddGrouped(IEnumerable<KeyValuePair<string, StringValues>> groups, HashSet<string?>? invariantKeys = null)
    {
        foreach (var (key, values) in groups)
        {
            // Only a form can have nameless pairs, as in MVC.
            if (values.Count == 0 || (key.Length == 0 && Origin != Origin.Form))
            {
                continue;
            }

            for (var i = 0; i < values.Count; i++)
            {
                Add(CreatePair(key, values[i] ?? "", invariantKeys));
            }
        }
    }

    public void Add(Pair pair)
    {
        if (_count == _pairs.Length)
        {
            Array.Resize(ref _pairs, Math.Max(_count * 2, 2));
        }

        _pairs[_count++] = pair;

        // The original stays too, right before its marker, because a member may really be called "_id".
        if (ReadsMarkers && pair.IsText && pair.Key is ['_' or '!', _, ..])
        {
            Add(CreateMarker(pair));
        }
    }

    private Pair CreatePair(string key, string value, HashSet<string?>? invariantKeys)
    {
        // Whatever decoded price[>=]=23 has cut it at the first equals sign, so the end of the key is taken back from the value.
        if (value.Contains(']') && Segment.IsLeftOpen(key))
        {
            var bracket = value.IndexOf("]=", StringComparison.Ordinal);
            if (bracket >= 0)
            {
                var equalsSign = bracket + 1;
                return new Pair(this, $"{key}={value[..equalsSign]}", value[(equalsSign + 1)..]);
            }
        }

        return new Pair(this, key, value) { IsInvariant = invariantKeys?.Contains(key) ?? false };
    }

    private Pair CreateMarker(Pair pair)
    {
        var kind = pair.Key[0] == '_' ? PairKind.ResetMarker : PairKind.DefaultMarker;
        return new Pair(this, pair.Key[1..].ToString(), pair.Value, kind) { IsInvariant = pair.IsInvariant };
    }
}
