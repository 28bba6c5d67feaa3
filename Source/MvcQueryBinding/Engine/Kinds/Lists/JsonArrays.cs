using System.Text.Json;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides for <see cref="ListNodes"/> which of a list's values are JSON arrays.</summary>
internal static class JsonArrays
{
    /// <summary>Replaces each JSON array among the values by its items. Returns false if one was rejected.</summary>
    public static bool TryOpen(BindingOperation operation, ListPlan plan, ModelKey key, bool isSingleValue, ref KeyNode node)
    {
        // Perf: the cursors are only copied once an array turns up.
        List<KeyCursor>? opened = null;
        for (var i = 0; i < node.Count; i++)
        {
            var json = ReadArray(operation, plan, node[i], key, isSingleValue);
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

        if (opened is not null)
        {
            node = new([.. opened]);
        }

        return true;
    }

    /// <summary>Returns the array that holds the list's elements. It is absent if the pair is anything else.</summary>
    private static Bound<JsonElement> ReadArray(
        BindingOperation operation,
        ListPlan plan,
        in KeyCursor cursor,
        ModelKey key,
        bool isSingleValue
    )
    {
        var pair = cursor.Pair;
        if (!cursor.IsUnindexed || !JsonText.StartsArray(pair.Value))
        {
            return BindingStatus.Absent;
        }

        // In a list of lists, a[]=[1,2] is one element.
        var element = plan.Element.Plan;
        if (pair.Kind == PairKind.File || (element.IsList && !cursor.IsLeaf))
        {
            return BindingStatus.Absent;
        }

        // Text that merely looks like JSON stays text wherever the element could be such text.
        var takesAnyText = element.Commas is CommaRule.Text or CommaRule.Never;
        var mayBeText = pair.IsText && element.TakesValue(pair) && (takesAnyText || element.Commas == CommaRule.WholeValueFirst);
        if (mayBeText && StaysText(element, pair, takesAnyText, isSingleValue))
        {
            if (pair.Value == JsonText.StringifiedObject && !takesAnyText)
            {
                return JsonValues.RejectText(operation, plan, key, pair, slotHasValue: false);
            }

            return BindingStatus.Absent;
        }

        if ((operation.Settings.KeepsStringsWhole || pair.Origin == Origin.Claim) && element.IsText && pair.IsText)
        {
            return BindingStatus.Absent;
        }

        // Someone may type [1] into a form's text field.
        var isTextField =
            pair is { IsFormField: true, IsText: true, Origin: not Origin.Json } && element.Commas == CommaRule.Text;
        if (isTextField && !JsonText.IsArrayOfStrings(pair.Value))
        {
            return BindingStatus.Absent;
        }

        if (pair.Value.StartsWith(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return JsonValues.RejectText(operation, plan, key, pair, slotHasValue: false);
        }

        // For a list of lists, [1,2] is one row and [[1],[2]] is all of them.
        if (element.IsList && pair.Kind != PairKind.JsonContainer && !StartsWithRow(pair.Value))
        {
            return BindingStatus.Absent;
        }

        return JsonValues.Read(operation, pair, key, mayBeText);
    }

    private static bool StaysText(Plan element, Pair pair, bool takesAnyText, bool isSingleValue)
    {
        if (!JsonText.MayBeArray(pair.Value))
        {
            return true;
        }

        // A client that repeats the key, or puts brackets after it, has already chosen another way to send the list.
        if (takesAnyText)
        {
            return !isSingleValue;
        }

        return element.Parser is { } parser && parser.Accepts(pair.Value, pair);
    }

    /// <summary>Whether the array is empty, or its first item is an array or null.</summary>
    private static bool StartsWithRow(string array) => array.AsSpan().TrimStart()[1..].TrimStart() is ['[' or ']' or 'n', ..];
}
