using System.Globalization;
using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Keys;

/// <summary>The pairs of one query, form or path segment, in the order sent as far as that is known.</summary>
internal sealed class PairSource(Origin origin, CultureInfo culture, int capacity = 0)
{
    private Pair[] _pairs = capacity == 0 ? [] : new Pair[capacity];
    private int _count;
    private long _values;

    public Origin Origin => origin;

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

    /// <summary>For callers that ask for many paths, once all pairs have been added.</summary>
    public KeyIndex Index => field ??= new(KeyNode.At(this, KeyNode.RootPaths));

    /// <summary>Counts further values of the request, and returns how many it has now.</summary>
    public long CountValues(int more) => CountsWith?.CountValues(more) ?? (_values += more);

    /// <summary>Adds pairs that something else has decoded and grouped by key. Only a form can have nameless ones, as in MVC.</summary>
    public void AddGrouped(IEnumerable<KeyValuePair<string, StringValues>> groups, HashSet<string?>? invariantKeys = null)
    {
        foreach (var (key, values) in groups)
        {
            for (var i = 0; i < values.Count && (key.Length > 0 || origin == Origin.Form); i++)
            {
                // Whatever decoded price[>=]=23 has cut it at the first equals sign.
                var value = values[i] ?? "";
                var cut =
                    value.Contains(']')
                    && Segment.IsLeftOpen(key)
                    && value.IndexOf("]=", StringComparison.Ordinal) is >= 0 and var at
                        ? at + 1
                        : -1;
                Add(
                    cut < 0
                        ? new Pair(this, key, value) { IsInvariant = invariantKeys?.Contains(key) ?? false }
                        : new Pair(this, $"{key}={value[..cut]}", value[(cut + 1)..])
                );
            }
        }
    }

    public void Add(Pair pair)
    {
        if (_count == _pairs.Length)
        {
            Array.Resize(ref _pairs, Math.Max(_count * 2, 2));
        }

        // A span spares each store the check of the array's element type.
        _pairs.AsSpan()[_count++] = pair;

        // The original stays too, right before its marker, because a member may really be called "_id".
        if (ReadsMarkers && pair.IsText && pair.Key is ['_' or '!', _, ..] key)
        {
            var kind = key[0] == '_' ? PairKind.ResetMarker : PairKind.DefaultMarker;
            Add(new Pair(this, key[1..].ToString(), pair.Value, kind) { IsInvariant = pair.IsInvariant });
        }
    }
}
