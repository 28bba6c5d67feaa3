using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Builds lists, dictionaries and text from pairs, for <see cref="UntypedBinder{T}"/>. For the JSON types, what came as
/// JSON keeps its own type.
/// </summary>
internal sealed class UntypedTree(BindingOperation operation, UntypedPlan plan)
{
    public Bound<object?> Read(Location location)
    {
        if (!location.Admits(plan))
        {
            return BindingStatus.Absent;
        }

        if (location.Key.Depth > operation.Settings.MaxDepth)
        {
            return operation.RejectDepth(location);
        }

        var node = location.Node;
        if (!JsonParts.TryOpen(operation, location.Key, ref node))
        {
            return BindingStatus.Failed;
        }

        if (node.Count == 1 && node[0].IsLeaf)
        {
            return ReadValue(location, node[0].Pair);
        }

        var hasNames = node.Any(static cursor => cursor.Next.IsName && !cursor.Next.TryGetIndex(out _));
        if (hasNames)
        {
            return ReadDictionary(location with { Node = node });
        }

        return ReadList(location with { Node = node });
    }

    private Bound<object?> ReadValue(in Location location, Pair pair)
    {
        if (MayBeJson(pair))
        {
            var json = JsonValues.Read(operation, pair, location.Key, mayBeText: true);
            if (json.IsFailed)
            {
                return BindingStatus.Failed;
            }

            if (json.IsSet)
            {
                return ReadJson(location, pair, json.Value);
            }
        }

        if (!pair.IsValue)
        {
            return operation.RejectShape(plan, location.Key, pair, slotHasValue: false);
        }

        if (location.IsPartlyAllowed)
        {
            return BindingStatus.Absent;
        }

        BindingOperation.MarkBound(pair, location.Key);
        return new Bound<object?>(ValueOf(pair));
    }

    private bool MayBeJson(Pair pair)
    {
        if (pair is JsonPair)
        {
            return pair.Kind == PairKind.JsonContainer;
        }

        var looksLikeJson = JsonText.MayBeObject(pair.Value) || JsonText.MayBeArray(pair.Value);
        return pair.Kind == PairKind.JsonContainer || (looksLikeJson && (plan.IsJson || pair.Origin == Origin.Json));
    }

    private Bound<object?> ReadJson(in Location location, Pair pair, JsonElement json)
    {
        var inside = location with { Node = JsonPair.Open(pair, json) };
        if (json.ValueKind == JsonValueKind.Array)
        {
            return ReadList(inside);
        }

        return ReadDictionary(inside);
    }

    private object? ValueOf(Pair pair)
    {
        if (pair.Kind == PairKind.JsonNull)
        {
            return null;
        }

        var text = operation.Settings.TrimStrings ? pair.Value.Trim() : pair.Value;
        if (pair is JsonPair json && plan.IsJson)
        {
            return json.Element.ValueKind == JsonValueKind.String ? text : json.Element;
        }

        return string.IsNullOrWhiteSpace(text) ? null : text;
    }

    private Bound<object?> ReadDictionary(in Location location)
    {
        var names = new List<string>();
        var groupByName = new Dictionary<string, int>();
        foreach (ref var cursor in location.Node.Cursors)
        {
            var segment = cursor.Next;
            if (!segment.IsName)
            {
                return operation.RejectMisfit(location, cursor.Pair, Messages.OneShape);
            }

            var name = segment.Text.ToString();
            if (groupByName.TryAdd(name, names.Count))
            {
                names.Add(name);
            }

            cursor.Group = groupByName[name];
            cursor.Offset = segment.End;
        }

        var entries = new Dictionary<string, object?>();
        var status = ReadChildren(
            location,
            labelAt: position => names[position],
            add: (name, value) => entries[(string)name] = value
        );
        return status == BindingStatus.Set ? new Bound<object?>(entries) : status;
    }

    private Bound<object?> ReadList(in Location location)
    {
        foreach (ref var cursor in location.Node.Cursors)
        {
            var segment = cursor.Next;
            if (segment.Kind == SegmentKind.Malformed)
            {
                return operation.RejectMisfit(location, cursor.Pair, Messages.OneShape);
            }

            cursor.Group = segment.TryGetIndex(out var index) ? index : ListNodes.AppendedGroup;
            cursor.Offset = segment.End;
        }

        AppendedElements.AssignGroups(operation, plan, location.Node, location.Key);
        var elements = new List<object?>();
        var status = ReadChildren(location, labelAt: position => position, add: (_, value) => elements.Add(value));
        return status == BindingStatus.Set ? new Bound<object?>(elements) : status;
    }

    /// <summary>Reads each group of pairs, and returns the status of the list or dictionary that they were added to.</summary>
    private BindingStatus ReadChildren(in Location location, Func<int, object> labelAt, Action<object, object?> add)
    {
        var sorted = location.Node.SortByGroup();
        if (sorted.CountGroups() > operation.Settings.MaxCollectionSize)
        {
            return operation.RejectSize(location);
        }

        // Errors go under the member's own key, so the children share a key that is only one level deeper.
        var childKey = location.Key.Entry(location.Key.Text);
        var hasChild = false;
        var start = 0;
        for (var position = 0; start < sorted.Count; position++)
        {
            var node = sorted.GroupAt(start);
            start += node.Count;

            var label = labelAt(position);
            var child = Read(new Location(node, childKey, location.Fields?.EnterElement(label, keyPlan: null)));
            if (child.IsFailed)
            {
                location.Node.MarkUsed();
                return BindingStatus.Failed;
            }

            if (child.IsSet)
            {
                add(label, child.Value);
                hasChild = true;
            }
        }

        return location.IsPartlyAllowed && !hasChild ? BindingStatus.Absent : BindingStatus.Set;
    }
}
