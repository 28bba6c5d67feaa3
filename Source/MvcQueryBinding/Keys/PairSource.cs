using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Primitives;

namespace MvcQueryBinding.Keys;

/// <summary>The pairs of one query, form or path segment, in the order sent as far as that is known.</summary>
internal sealed class PairSource(Origin origin, CultureInfo culture, int capacity = 0)
{
    private readonly List<Pair> _pairs = new(capacity);

    public Origin Origin => origin;

    public CultureInfo Culture => culture;

    /// <summary>False when the pairs came grouped by key, as in a form collection.</summary>
    public bool KeepsOrder { get; init; }

    /// <summary>Whether <c>_x</c> and <c>!x</c> are field markers.</summary>
    public bool ReadsMarkers { get; init; }

    /// <summary>Set only while someone wants to know what became of each key.</summary>
    public KeyTrail? Trail { get; set; }

    public ReadOnlySpan<Pair> Pairs => CollectionsMarshal.AsSpan(_pairs);

    /// <summary>Adds pairs that something else has decoded and grouped by key.</summary>
    public void AddGrouped(IEnumerable<KeyValuePair<string, StringValues>> groups, HashSet<string?>? invariantKeys = null)
    {
        foreach (var (key, values) in groups.Where(group => group.Key.Length > 0))
        {
            foreach (var value in values)
            {
                Add(new Pair(this, key, value ?? "") { IsInvariant = invariantKeys?.Contains(key) ?? false });
            }
        }
    }

    public void Add(Pair pair)
    {
        _pairs.Add(pair);

        // The original stays too, right before its marker, because a member may really be called "_id".
        if (ReadsMarkers && pair.IsText && pair.Key is ['_' or '!', _, ..] key)
        {
            var kind = key[0] == '_' ? PairKind.ResetMarker : PairKind.DefaultMarker;
            _pairs.Add(new Pair(this, key[1..].ToString(), pair.Value, kind) { IsInvariant = pair.IsInvariant });
        }
    }
}
