using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides which of a list's values are JSON arrays.</summary>
internal static class JsonArrays
{
    /// <summary>Replaces each JSON array among the values by its items.</summary>
    public static bool TryOpen(RequestReader reader, ListPlan plan, ModelKey key, bool isLonePlain, ref KeyNode node)
    {
        List<KeyCursor>? opened = null;
        for (var i = 0; i < node.Count; i++)
        {
            var json =
                node[i].IsUnindexed && JsonText.StartsArray(node[i].Pair.Value)
                    ? Read(reader, plan, node[i], key, isLonePlain)
                    : default;
            if (json.IsFailed)
            {
                node.MarkUsed();
                return false;
            }

            if (json.IsSet)
            {
                opened ??= [.. node.Slice(0, i).Cursors];
                opened.AddRange(JsonPair.Open(node[i].Pair, json.Value).Cursors);
            }
            else
            {
                opened?.Add(node[i]);
            }
        }

        node = opened is null ? node : new([.. opened]);
        return true;
    }

    private static Bound<JsonElement> Read(
        RequestReader reader,
        ListPlan plan,
        in KeyCursor cursor,
        ModelKey key,
        bool isLonePlain
    )
    {
        var (pair, element) = (cursor.Pair, plan.Element.Plan);
        if (pair.Kind == PairKind.File || (element.IsList && !cursor.IsLeaf))
        {
            return default;
        }

        // Text that merely looks like JSON stays text wherever the element could be such text.
        var isText = element.Commas is CommaRule.Text or CommaRule.Never;
        var mayBeText = pair.IsText && element.TakesValue(pair) && (isText || element.Commas == CommaRule.WholeValueFirst);
        if (
            mayBeText
            && (!JsonText.MayBeArray(pair.Value) || (isText ? !isLonePlain : element.Parser?.Accepts(pair.Value, pair) == true))
        )
        {
            return pair.Value == JsonText.StringifiedObject && !isText
                ? JsonValues.RefuseText(reader, plan, key, pair, slotHasValue: false)
                : BindingStatus.Absent;
        }

        // Someone may type [1] into a form's text field.
        var isTyped = pair is { IsFormField: true, IsText: true, Origin: not Origin.Json } && element.Commas == CommaRule.Text;
        if (isTyped && !JsonText.IsArrayOfStrings(pair.Value))
        {
            return BindingStatus.Absent;
        }

        if (pair.Value.StartsWith(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return JsonValues.RefuseText(reader, plan, key, pair, slotHasValue: false);
        }

        // For a list of lists, [1,2] is one row and [[1],[2]] is all of them.
        return element.IsList && pair.Kind != PairKind.JsonContainer && !StartsWithRow(pair.Value)
            ? default
            : JsonValues.Read(reader, pair, key, mayBeText);
    }

    private static bool StartsWithRow(string array) => array.AsSpan().TrimStart()[1..].TrimStart() is ['[' or ']' or 'n', ..];
}
