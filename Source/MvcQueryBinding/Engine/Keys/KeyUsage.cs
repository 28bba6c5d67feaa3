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

    public void Took(Pair pair, string modelKey)
    {
        if (
            Rewritten is not null
            && pair.SentKey.Length > 0
            && !pair.SentKey.Equals(modelKey, StringComparison.OrdinalIgnoreCase)
        )
        {
            Rewritten.Add((pair, modelKey));
        }
    }

    public void Missed(in KeyCursor cursor, IReadOnlyList<string> names)
    {
        if (!Misses.TryGetValue(cursor.Pair, out var misses))
        {
            Misses[cursor.Pair] = misses = [];
        }

        misses.Add((cursor.Next.Text.ToString(), names));
    }

    public IEnumerable<Pair> All(PairSource source) => source.Pairs.ToArray().Where(pair => !pair.IsMarker).Concat(JsonMembers);

    public IEnumerable<Pair> Unused(PairSource source)
    {
        var pairs = source.Pairs.ToArray();
        bool MarkerWasUsed(int at) => at + 1 < pairs.Length && pairs[at + 1] is { IsMarker: true, IsUsed: true };

        return pairs.Where((pair, at) => !pair.IsMarker && !MarkerWasUsed(at)).Concat(JsonMembers).Where(pair => !pair.IsUsed);
    }
}
