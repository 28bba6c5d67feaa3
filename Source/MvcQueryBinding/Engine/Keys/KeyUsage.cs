namespace MvcQueryBinding.Keys;

/// <summary>What happened to a source's keys during binding, for the debug log and the unknown-key check.</summary>
internal sealed class KeyUsage(bool isLogged)
{
    /// <summary>Members found inside JSON values. They are keys too.</summary>
    public List<Pair> JsonMembers { get; } = [];

    /// <summary>Pairs that reached a member under another spelling than its own. Only the log wants them.</summary>
    public List<(Pair Pair, string ModelKey)>? Rewritten { get; } = isLogged ? [] : null;

    /// <summary>For each pair that missed, the segment that missed and the names that would have fitted.</summary>
    public Dictionary<Pair, List<(string Segment, IReadOnlyList<string> Names)>> Misses { get; } = [];

    /// <summary>The names of the action's parameters that got no value.</summary>
    public List<string> AbsentParameters { get; } = [];

    /// <summary>Records that a pair was bound under <paramref name="modelKey"/>.</summary>
    public void RecordBound(Pair pair, string modelKey)
    {
        if (Rewritten is null)
        {
            return;
        }

        var sentKey = pair.SentKey;
        if (sentKey.Length > 0 && !sentKey.Equals(modelKey, StringComparison.OrdinalIgnoreCase))
        {
            Rewritten.Add((pair, modelKey));
        }
    }

    /// <summary>Records that the cursor's next segment is none of <paramref name="names"/>.</summary>
    public void RecordMiss(in KeyCursor cursor, IReadOnlyList<string> names)
    {
        if (!Misses.TryGetValue(cursor.Pair, out var misses))
        {
            misses = [];
            Misses[cursor.Pair] = misses;
        }

        misses.Add((cursor.Next.Text.ToString(), names));
    }

    /// <summary>The pairs that the client sent, with the members of its JSON values.</summary>
    public IEnumerable<Pair> All(PairSource source) => source.Pairs.ToArray().Where(pair => !pair.IsMarker).Concat(JsonMembers);

    /// <summary>Those of <see cref="All"/> that no binder used, either as they were sent or as a field marker.</summary>
    public IEnumerable<Pair> Unused(PairSource source)
    {
        var pairs = source.Pairs.ToArray();
        return pairs
            .Where((pair, position) => !pair.IsMarker && !WasUsedAsMarker(pairs, position))
            .Concat(JsonMembers)
            .Where(pair => !pair.IsUsed);
    }

    // A source puts a marker right after the pair that it was made from.
    private static bool WasUsedAsMarker(Pair[] pairs, int position) =>
        position + 1 < pairs.Length && pairs[position + 1] is { IsMarker: true, IsUsed: true };
}
