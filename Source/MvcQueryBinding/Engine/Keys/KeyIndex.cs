namespace MvcQueryBinding.Keys;

/// <summary>
/// Finds the pairs under a path without a pass over the whole source, for callers that ask one source for many paths. Each
/// level is indexed when it is first asked for.
/// </summary>
internal sealed class KeyIndex(KeyNode node)
{
    private Dictionary<string, KeyIndex>? _children;

    /// <summary>The node at <paramref name="path"/>, which is empty if no key leads there.</summary>
    public KeyNode At(ReadOnlySpan<string> path)
    {
        if (path.IsEmpty)
        {
            return node;
        }

        _children ??= IndexChildren();
        return _children.TryGetValue(path[0], out var child) ? child.At(path[1..]) : default;
    }

    private Dictionary<string, KeyIndex> IndexChildren() =>
        node
            .Cursors.ToArray()
            .Where(cursor => !cursor.IsLeaf)
            .GroupBy(cursor => cursor.Next.Text.ToString(), cursor => cursor.After(cursor.Next), StringComparer.OrdinalIgnoreCase)
            .ToDictionary(group => group.Key, group => new KeyIndex(new KeyNode([.. group])), StringComparer.OrdinalIgnoreCase);
}
