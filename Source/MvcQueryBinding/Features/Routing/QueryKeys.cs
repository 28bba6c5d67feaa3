using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Routing;

/// <summary>Looks up the keys of one request for its <see cref="QueryCondition"/>s. As a binder would, it also looks inside JSON.</summary>
internal sealed class QueryKeys(PairSource query, Settings settings)
{
    private readonly Dictionary<Pair, KeyNode> _parsedJson = [];
    private int _jsonValuesLeft = Math.Min(settings.MaxParameters, settings.MaxValues);

    /// <summary>The pairs whose keys start with these segments.</summary>
    public KeyNode At(string[] path)
    {
        var node = KeyNode.At(query, [path[..1]]);
        for (var i = 1; i < path.Length; i++)
        {
            string[] segment = [path[i]];
            node = ExpandJsonObjects(node).At([segment]);
        }

        return node.Where(cursor => cursor.Pair.Kind != PairKind.ResetMarker);
    }

    /// <summary>The values under a node's own key, with the items of a JSON array in place of that array.</summary>
    public KeyNode ValuesIn(KeyNode node)
    {
        var values = new List<KeyCursor>();
        foreach (var cursor in node.Where(cursor => cursor.IsUnindexed || cursor.IsIndexed).Cursors)
        {
            if (JsonText.StartsArray(cursor.Pair.Value) && GetJsonChildren(cursor.Pair) is { IsEmpty: false } items)
            {
                values.AddRange(items.Cursors);
            }
            else
            {
                values.Add(cursor);
            }
        }

        return new KeyNode([.. values]);
    }

    /// <summary>The node with the members of each JSON object in place of that object.</summary>
    private KeyNode ExpandJsonObjects(KeyNode node)
    {
        var expanded = new List<KeyCursor>();
        foreach (var cursor in node.Cursors)
        {
            if (cursor.IsLeaf && JsonText.StartsObject(cursor.Pair.Value))
            {
                expanded.AddRange(GetJsonChildren(cursor.Pair).Cursors);
            }
            else
            {
                expanded.Add(cursor);
            }
        }

        return new KeyNode([.. expanded]);
    }

    private KeyNode GetJsonChildren(Pair pair)
    {
        if (!_parsedJson.TryGetValue(pair, out var children))
        {
            children = ParseJson(pair);
            _parsedJson[pair] = children;
        }

        return children;
    }

    private KeyNode ParseJson(Pair pair)
    {
        if (JsonPair.IsContainer(pair, out var nested))
        {
            return JsonPair.Open(pair, nested.Element);
        }

        if (JsonText.Parse(pair.Value, settings.MaxDepth, ref _jsonValuesLeft, out var json) == JsonVerdict.Valid)
        {
            return JsonPair.Open(pair, json);
        }

        // JSON that is broken or over a limit has no keys here. The binder will reject it.
        return default;
    }
}
