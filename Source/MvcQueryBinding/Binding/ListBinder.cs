using System.Globalization;
using System.Text.Json;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a collection from all its spellings at once.</summary>
internal static class ListBinder
{
    public static ValueTask<Bound> BindAsync(Session session, Slot slot, ListPlan plan, KeyNode node, in Place place, object? existing)
    {
        if (node.IsEmpty)
        {
            return default;
        }

        if (node.Count == 1 && Whole(session, slot, plan, node[0], place, existing) is { } whole)
        {
            return new(whole);
        }

        var isLonePlain = node.Count == 1 && node[0].IsLeaf;
        return TryOpenJson(session, slot, plan, ref node, place.Key, isLonePlain) ? FillAsync(session, slot, plan, node, place, existing, isLonePlain) : new(Bound.Failed);
    }

    /// <summary>What a lone value means if it speaks of the whole list: <c>ids=</c>, <c>ids=null</c> or <c>ids=undefined</c>.</summary>
    private static Bound? Whole(Session session, Slot slot, ListPlan plan, in KeyCursor cursor, in Place place, object? existing)
    {
        var pair = cursor.Pair;
        if (pair.IsText && cursor.IsUnindexed && string.IsNullOrWhiteSpace(pair.Value) && plan.Element.Plan is not FilePlan)
        {
            Session.Take(pair, place.Key);
            session.State.SetModelValue(place.Key, pair.Value, pair.Value);
            return Collections.Finish(session, plan.Shape, plan.Shape.NewItems(0), place, existing);
        }

        var isWord = pair.IsText && pair.Value is ScalarBinder.Null or ScalarBinder.Undefined && !(plan.Element.Plan is ScalarPlan element && element.Parser.Parse(pair.Value, pair).IsOk);
        if (cursor.IsLeaf && (isWord || pair.Kind == PairKind.JsonNull || (plan.Element.Plan is FilePlan && FileBinder.IsNoFile(pair))))
        {
            pair.IsUsed = true;
            return pair.Value == ScalarBinder.Null && !slot.IsMarkedNonNull && !place.IsPartlyAllowed ? Bound.To(null) : Bound.Absent;
        }

        return null;
    }

    private static async ValueTask<Bound> FillAsync(Session session, Slot slot, ListPlan plan, KeyNode node, Place place, object? existing, bool isLonePlain)
    {
        var listed = ListedIndexes.In(node);
        var elements = ListLayout.Arrange(session, slot, plan, node, place, listed);
        if (elements.IsEmpty && place is { IsRoot: true, Key: "" })
        {
            return Bound.Absent;
        }

        var list = new ListBuilder(session, plan, Math.Min(elements.Count, session.Settings.MaxCollectionSize), isLonePlain);
        for (var position = 0; position < elements.Count && !list.IsOverLimit;)
        {
            var group = elements.GroupAt(position);
            var index = group[0].Group;
            position += group.Count;
            if (index == ListLayout.Values)
            {
                await list.AddValuesAsync(group, place);
                continue;
            }

            // An index only gives the order: ModelState and Razor go by position.
            var label = index >= 0 ? listed?.Labels[(int)index] : null;
            list.PadTo(listed is null || index < 0 ? 0 : list.Unindexed + (int)index, place, listed);
            var key = label is null ? session.Keys.Element(place.Key, list.Position) : session.Keys.Element(place.Key, label);
            var inner = place.Lookup is null && place.Fields is null
                ? place.Element(key, null, null)
                : ElementPlace(place, key, label ?? list.Position.ToString(CultureInfo.InvariantCulture), label is not null || index == list.Position);
            if (index >= 0 && group.Count == 1 && plan.Element.Plan is ScalarPlan && ScalarBinder.IsValue(group[0]) && CommaSplitter.MaySplit(plan, group[0].Pair)
                && inner.Depth <= session.Settings.MaxDepth && inner.Fields?.Admits(plan.Element.Plan) != false)
            {
                await list.AddValuesAsync(group, inner);
                continue;
            }

            list.Add(await SlotBinder.BindAsync(session, plan.Element, group, inner), inner, isListed: label is not null);
            list.Unindexed += index < 0 ? 1 : 0;
        }

        list.PadTo(listed is null ? 0 : list.Unindexed + listed.Labels.Count, place, listed);
        if (list.IsOverLimit)
        {
            elements.MarkUsed();
            return session.RefuseSize(place.Key);
        }

        return Collections.Finish(session, plan.Shape, list.Finish(place.Key), place, existing);
    }

    private static Place ElementPlace(in Place place, string key, string label, bool isAsSent) => place.Element(key, label, isAsSent ? $"[{label}]" : null);

    /// <summary>Replaces each JSON array among the values by its items.</summary>
    private static bool TryOpenJson(Session session, Slot slot, ListPlan plan, ref KeyNode node, string key, bool isLonePlain)
    {
        List<KeyCursor>? opened = null;
        for (var i = 0; i < node.Count; i++)
        {
            var json = JsonText.StartsArray(node[i].Pair.Value) && node[i].IsUnindexed ? ReadArray(session, slot, plan, node[i], key, isLonePlain) : Bound.Absent;
            if (json.IsFailed)
            {
                node.MarkUsed();
                return false;
            }

            if (json.Value is JsonElement array)
            {
                opened ??= [.. node.Slice(0, i).Cursors];
                opened.AddRange(JsonPair.Open(node[i].Pair, array).Cursors);
            }
            else
            {
                opened?.Add(node[i]);
            }
        }

        node = opened is null ? node : new([.. opened]);
        return true;
    }

    private static Bound ReadArray(Session session, Slot slot, ListPlan plan, in KeyCursor cursor, string key, bool isLonePlain)
    {
        var (pair, element) = (cursor.Pair, plan.Element.Plan);
        if (pair.Kind == PairKind.File || (element is ListPlan && !cursor.IsLeaf))
        {
            return Bound.Absent;
        }

        // Text that merely looks like JSON stays text wherever the element could be such text.
        var mayBeText = pair.Kind != PairKind.JsonContainer && element is ForeignPlan or FilePlan or ScalarPlan { Parser.Commas: Values.CommaRule.Text or Values.CommaRule.WholeValueFirst };
        if (mayBeText && (!JsonText.MayBeArray(pair.Value) || (element is ScalarPlan scalar && (scalar.IsText ? !isLonePlain : scalar.Parser.Parse(pair.Value, pair).IsOk))))
        {
            return pair.Value == JsonText.StringifiedObject && element is not ScalarPlan { IsText: true } ? JsonValues.RefuseText(session, slot, pair, key) : Bound.Absent;
        }

        if (pair.Value.StartsWith(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return JsonValues.RefuseText(session, slot, pair, key);
        }

        // For a list of lists, [1,2] is one row and [[1],[2]] is all of them.
        if (element is ListPlan && pair.Kind != PairKind.JsonContainer && pair.Value.AsSpan().TrimStart()[1..].TrimStart() is not ['[' or ']' or 'n', ..])
        {
            return Bound.Absent;
        }

        return JsonValues.Read(session, pair, key, mayBeText);
    }
}
