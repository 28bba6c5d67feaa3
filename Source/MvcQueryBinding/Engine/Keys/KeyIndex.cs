namespace MvcQueryBinding.Keys;

/// <summary>Finds the pairs under a path without a pass over the whole source. Each level is sorted when it is first asked for.</summary>
internal sealed class KeyIndex(KeyNode node)
{
    private Dictionary<string, KeyIndex>? _children;

    public KeyNode At(ReadOnlySpan<string> path)
    {
        if (path.IsEmpty)
        {
            return node;
        }

        _children ??= node
            .Cursors.ToArray()
            .Where(cursor => !cursor.IsLeaf)
            .GroupBy(cursor => cursor.Next.Text.ToString(), cursor => cursor.After(cursor.Next), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(child => child.Key, child => new KeyIndex(new([.. child])), StringComparer.OrdinalIgnoreCase);
        return _children.TryGetValue(path[0], out var found) ? found.At(path[1..]) : default;
    }
}
