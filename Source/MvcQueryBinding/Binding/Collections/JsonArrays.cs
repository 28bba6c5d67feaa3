using System.Text.Json;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Binding;

/// <summary>Decides which of a list's values are JSON arrays.</summary>
internal static class JsonArrays
{
    /// <summary>Replaces each JSON array among the values by its items.</summary>
    public static bool TryOpen(Session session, Slot slot, ListPlan plan, ref KeyNode node, string key, bool isLonePlain)
    {
        List<KeyCursor>? opened = null;
        for (var i = 0; i < node.Count; i++)
        {
            var json =
                node[i].IsUnindexed && JsonText.StartsArray(node[i].Pair.Value)
                    ? ReadArray(session, slot, plan, node[i], key, isLonePlain)
                    : Bound.Absent;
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
        var mayBeText =
            pair.Kind != PairKind.JsonContainer
            && element is ForeignPlan or FilePlan or ScalarPlan { Parser.Commas: CommaRule.Text or CommaRule.WholeValueFirst };
        if (mayBeText && StaysText(element, pair, isLonePlain))
        {
            return pair.Value == JsonText.StringifiedObject && element is not ScalarPlan { IsText: true }
                ? JsonValues.RefuseText(session, slot, pair, key)
                : Bound.Absent;
        }

        if (pair.Value.StartsWith(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return JsonValues.RefuseText(session, slot, pair, key);
        }

        // For a list of lists, [1,2] is one row and [[1],[2]] is all of them.
        if (element is ListPlan && pair.Kind != PairKind.JsonContainer && !StartsWithRow(pair.Value))
        {
            return Bound.Absent;
        }

        return JsonValues.Read(session, pair, key, mayBeText);
    }

    private static bool StaysText(Plan element, Pair pair, bool isLonePlain) =>
        !JsonText.MayBeArray(pair.Value)
        || element switch
        {
            ScalarPlan { IsText: true } => !isLonePlain,
            ScalarPlan scalar => scalar.Parser.Parse(pair.Value, pair).IsOk,
            _ => false,
        };

    private static bool StartsWithRow(string array) => array.AsSpan().TrimStart()[1..].TrimStart() is ['[' or ']' or 'n', ..];
}
