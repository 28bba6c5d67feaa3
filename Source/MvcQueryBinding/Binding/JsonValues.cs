using System.Text.Json;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Turns JSON text in a value into ordinary pairs, under the same limits as the query's own.</summary>
internal static class JsonValues
{
    /// <summary>The JSON in a pair: absent if the text is not JSON and <paramref name="mayBeText"/>, failed if it was refused.</summary>
    public static Bound Read(Session session, Pair pair, string key, bool mayBeText = false)
    {
        if (JsonPair.IsContainer(pair, out var nested))
        {
            return Bound.To(nested.Element);
        }

        ref var valuesLeft = ref session.JsonValuesLeft(pair);
        var verdict = JsonText.Parse(pair.Value, session.Settings.MaxDepth, ref valuesLeft, out var root);
        if (verdict == JsonVerdict.Valid)
        {
            return Bound.To(root);
        }

        valuesLeft--;
        if (verdict == JsonVerdict.Malformed && mayBeText)
        {
            return Bound.Absent;
        }

        pair.IsUsed = true;
        session.State.SetModelValue(key, pair.Value, pair.Value);
        return verdict switch
        {
            JsonVerdict.TooDeep => session.RefuseDepth(key),
            JsonVerdict.TooManyValues => session.Refuse(
                key,
                QueryErrorCode.LimitExceeded,
                $"With the JSON in {Refusals.Describe(key)} the request has more than {session.Settings.MaxParameters} parameters."
            ),
            _ => session.Refuse(
                key,
                QueryErrorCode.Malformed,
                $"The value '{Echo.Of(pair.Value)}' for {Refusals.Describe(key)} is not valid JSON."
            ),
        };
    }

    /// <summary>Reports a value that is neither JSON nor anything else that an object, list or dictionary takes.</summary>
    public static Bound RefuseText(Session session, Slot slot, Pair pair, string key)
    {
        if (!pair.Value.Contains(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return session.RefuseShape(slot, key, pair);
        }

        pair.IsUsed = true;
        session.State.SetModelValue(key, pair.Value, pair.Value);
        return session.Refuse(
            key,
            QueryErrorCode.Malformed,
            $"{Refusals.Describe(key)} arrived as '{JsonText.StringifiedObject}': the client put a JavaScript object into the URL without serialising it. Send {Refusals.Expected(slot.Plan, Echo.Of(key))}."
        );
    }

    /// <summary>
    /// Deals with the values sent under the very key of an object or dictionary. JSON is replaced by its members. The
    /// result is what the values mean if no member turns up: null, an empty model, an error or nothing.
    /// </summary>
    public static OwnValue Open(Session session, Slot slot, ref KeyNode node, string key) =>
        node.HasLeaf() ? OpenAll(session, slot, ref node, key) : OwnValue.None;

    private static OwnValue OpenAll(Session session, Slot slot, ref KeyNode node, string key)
    {
        var meaning = OwnValue.None;
        var members = new List<KeyCursor>();
        foreach (var cursor in node.Cursors)
        {
            if (!cursor.IsLeaf)
            {
                members.Add(cursor);
            }
            else if (meaning != OwnValue.Failed)
            {
                meaning = (OwnValue)Math.Max((int)meaning, (int)OpenOne(session, slot, cursor.Pair, key, members));
            }
        }

        node = new([.. members]);
        return meaning;
    }

    private static OwnValue OpenOne(Session session, Slot slot, Pair pair, string key, List<KeyCursor> members)
    {
        var isText = pair.IsText || pair.Kind is PairKind.JsonNull or PairKind.JsonContainer;

        if (isText && (IsEmpty(pair) || pair.Value is ScalarBinder.Null or ScalarBinder.Undefined))
        {
            pair.IsUsed = true;
            return pair.Value switch
            {
                ScalarBinder.Null => OwnValue.Null,
                ScalarBinder.Undefined => OwnValue.None,
                _ => OwnValue.Empty,
            };
        }

        if (!isText || !JsonText.StartsObject(pair.Value))
        {
            // The name of the model itself is only a prefix, and addresses no member.
            var isPrefix =
                slot == session.Root
                && session.Context.IsTopLevelObject
                && slot.Plan is ObjectPlan
                && pair.Value != JsonText.StringifiedObject;
            return !isPrefix && RefuseText(session, slot, pair, key).IsFailed ? OwnValue.Failed : OwnValue.None;
        }

        if (Read(session, pair, key).Value is not JsonElement json)
        {
            return OwnValue.Failed;
        }

        members.AddRange(JsonPair.Open(pair, json).Cursors);
        return OwnValue.Json;
    }

    // PHP writes an empty map as [].
    private static bool IsEmpty(Pair pair) =>
        pair is JsonPair { Element: { ValueKind: JsonValueKind.Array } array }
            ? array.GetArrayLength() == 0
            : string.IsNullOrWhiteSpace(pair.Value) || pair.Value == "[]";
}
