using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>Builds lists, dictionaries and text from pairs. For the JSON types, what came as JSON keeps its own type.</summary>
internal sealed class UntypedTree(RequestReader reader, UntypedPlan plan)
{
    public Bound<object?> Read(Scope scope)
    {
        var node = scope.Node;
        return scope.Fields?.Admits(plan) == false ? default
            : scope.Key.Depth > reader.Settings.MaxDepth ? reader.RefuseDepth(scope)
            : !JsonParts.TryOpen(reader, scope.Key, ref node) ? BindingStatus.Failed
            : node.Count == 1 && node[0].IsLeaf ? Value(scope, node[0].Pair)
            : node.Any(static cursor => cursor.Next.IsName && !cursor.Next.TryGetIndex(out _))
                ? Entries(scope with { Node = node })
            : Elements(scope with { Node = node });
    }

    private Bound<object?> Value(in Scope scope, Pair pair)
    {
        var looksLikeJson = pair is not JsonPair && (JsonText.MayBeObject(pair.Value) || JsonText.MayBeArray(pair.Value));
        var json =
            pair.Kind == PairKind.JsonContainer || (looksLikeJson && (plan.IsJson || pair.Origin == Origin.Json))
                ? JsonValues.Read(reader, pair, scope.Key, mayBeText: true)
                : default;
        if (json.IsSet)
        {
            var inside = scope with { Node = JsonPair.Open(pair, json.Value) };
            return json.Value.ValueKind == JsonValueKind.Array ? Elements(inside) : Entries(inside);
        }

        if (json.IsFailed || !pair.IsValue || scope.IsPartlyAllowed)
        {
            return json.IsFailed || pair.IsValue ? json.Status : reader.RefuseShape(plan, scope.Key, pair, slotHasValue: false);
        }

        RequestReader.MarkBound(pair, scope.Key);
        var text = reader.Settings.TrimStrings ? pair.Value.Trim() : pair.Value;
        return new(
            pair switch
            {
                { Kind: PairKind.JsonNull } => null,
                JsonPair { Element: var element } when plan.IsJson => element.ValueKind == JsonValueKind.String ? text : element,
                _ => string.IsNullOrWhiteSpace(text) ? null : text,
            }
        );
    }

    private Bound<object?> Entries(in Scope scope)
    {
        var (names, groups) = (new List<string>(), new Dictionary<string, int>());
        foreach (ref var cursor in scope.Node.Cursors)
        {
            var segment = cursor.Next;
            if (!segment.IsName)
            {
                return reader.RefuseMisfit(scope, cursor.Pair, Messages.OneShape);
            }

            var name = segment.Text.ToString();
            if (groups.TryAdd(name, names.Count))
            {
                names.Add(name);
            }

            (cursor.Group, cursor.Offset) = (groups[name], segment.End);
        }

        var entries = new Dictionary<string, object?>();
        return Children(scope, position => names[position], (name, value) => entries[(string)name] = value) ?? new(entries);
    }

    private Bound<object?> Elements(in Scope scope)
    {
        foreach (ref var cursor in scope.Node.Cursors)
        {
            var segment = cursor.Next;
            if (segment.Kind == SegmentKind.Malformed)
            {
                return reader.RefuseMisfit(scope, cursor.Pair, Messages.OneShape);
            }

            cursor.Group = segment.TryGetIndex(out var index) ? index : ListLayout.Appended;
            cursor.Offset = segment.End;
        }

        AppendedElements.Number(reader, plan, scope.Node, scope.Key);
        var elements = new List<object?>();
        return Children(scope, position => position, (_, value) => elements.Add(value)) ?? new(elements);
    }

    /// <summary>Reads each group of pairs. Returns null if the list or dictionary is to be kept.</summary>
    private Bound<object?>? Children(in Scope scope, Func<int, object> labelAt, Action<object, object?> add)
    {
        var (sorted, hasAny) = (scope.Node.SortByGroup(), false);
        if (sorted.CountGroups() > reader.Settings.MaxCollectionSize)
        {
            return (Bound<object?>)reader.RefuseSize(scope);
        }

        // Errors go under the member's own key, which spares each node a key of its own.
        var key = scope.Key.Entry(scope.Key.Text);
        for (var (at, position) = (0, 0); at < sorted.Count; position++)
        {
            var (group, label) = (sorted.GroupAt(at), labelAt(position));
            at += group.Count;

            var child = Read(new(group, key, scope.Fields?.EnterElement(label, null)));
            if (child.IsFailed)
            {
                scope.Node.MarkUsed();
                return child;
            }

            if (child.IsSet)
            {
                add(label, child.Value);
                hasAny = true;
            }
        }

        return scope.IsPartlyAllowed && !hasAny ? default(Bound<object?>) : null;
    }
}
