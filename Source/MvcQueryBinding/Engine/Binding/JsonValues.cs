using System.Text.Json;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Turns JSON text in a value into ordinary pairs, under the same limits as the query's own.</summary>
internal static class JsonValues
{
    /// <summary>The JSON in a pair: absent if the text is not JSON and <paramref name="mayBeText"/>, failed if it was refused.</summary>
    public static Bound<JsonElement> Read(RequestReader reader, Pair pair, ModelKey key, bool mayBeText = false)
    {
        if (JsonPair.IsContainer(pair, out var nested))
        {
            return new(nested.Element);
        }

        ref var valuesLeft = ref reader.JsonValuesLeft(pair);
        var before = valuesLeft;
        var verdict = JsonText.Parse(pair.Value, reader.Settings.MaxDepth, ref valuesLeft, out var root);
        if (verdict == JsonVerdict.Valid && reader.TryCountValues(key, pair, before - valuesLeft - 1))
        {
            return new(root);
        }

        valuesLeft = before - 1;
        if (verdict == JsonVerdict.Malformed && mayBeText)
        {
            return BindingStatus.Absent;
        }

        pair.IsUsed = true;
        reader.Record(key, pair.Value);
        var about = Messages.About(key.Text);
        return verdict switch
        {
            JsonVerdict.Valid => BindingStatus.Failed,
            JsonVerdict.TooDeep => reader.RefuseDepth(new(default, key)),
            JsonVerdict.TooManyValues => reader.Refuse(
                key,
                QueryErrorCode.LimitExceeded,
                Messages.TooManyInJson.With(about, reader.Settings.MaxParameters)
            ),
            _ => reader.Refuse(key, QueryErrorCode.Malformed, Messages.InvalidJson.With(ClientText.Truncate(pair.Value), about)),
        };
    }

    /// <summary>Reports a value that is neither JSON nor anything else that an object, list or dictionary takes.</summary>
    public static BindingStatus RefuseText(RequestReader reader, Plan plan, ModelKey key, Pair pair, bool slotHasValue)
    {
        if (!pair.Value.Contains(JsonText.StringifiedObject, StringComparison.Ordinal))
        {
            return reader.RefuseShape(plan, key, pair, slotHasValue);
        }

        if (reader.Ignores(pair, slotHasValue))
        {
            return BindingStatus.Absent;
        }

        pair.IsUsed = true;
        reader.Record(key, pair.Value);
        return reader.Refuse(
            key,
            QueryErrorCode.Malformed,
            Messages.StringifiedObject.With(Messages.About(key.Text), plan.Expected(ClientText.Truncate(key.Text)))
        );
    }

    /// <summary>
    /// Deals with the values sent under the very key of an object or dictionary. JSON is replaced by its members. The
    /// result is what the values mean if no member turns up: null, an empty model, an error or nothing.
    /// </summary>
    public static OwnValue Open(RequestReader reader, Plan plan, in Scope scope, out KeyNode members)
    {
        members = scope.Node;
        return members.HasLeaf() ? OpenAll(reader, plan, scope, ref members) : OwnValue.None;
    }

    private static OwnValue OpenAll(RequestReader reader, Plan plan, in Scope scope, ref KeyNode members)
    {
        var (meaning, opened) = (
            JsonParts.TryOpen(reader, scope.Key, ref members) ? OwnValue.None : OwnValue.Failed,
            new List<KeyCursor>()
        );
        var hasMembers = members.Any(cursor => !cursor.IsLeaf && plan.Resolve(cursor, reader.Settings.MaxDepth) is not null);
        foreach (var cursor in members.Cursors)
        {
            if (!cursor.IsLeaf)
            {
                opened.Add(cursor);
            }
            else if (meaning != OwnValue.Failed)
            {
                meaning = (OwnValue)Math.Max((int)meaning, (int)OpenOne(reader, plan, scope, cursor.Pair, hasMembers, opened));
            }
        }

        if (meaning == OwnValue.Empty && plan.IsCollection)
        {
            reader.RecordOwnValues(scope.Key, members);
        }

        members = new([.. opened]);
        return meaning;
    }

    private static OwnValue OpenOne(
        RequestReader reader,
        Plan plan,
        in Scope scope,
        Pair pair,
        bool hasMembers,
        List<KeyCursor> members
    )
    {
        var clears = pair.IsBlank || (pair is { IsText: true, Value: NullLiterals.Null } && reader.Request.IsUpdateByApp);
        if (clears && plan.IsObject && IsStrayBlank(reader, plan, pair))
        {
            return OwnValue.None;
        }
        var isText = pair.IsValue || pair.Kind == PairKind.JsonContainer;
        if (isText && (IsEmptyArray(pair) || NullLiterals.IsNullOrBlank(pair.Value)))
        {
            pair.IsUsed = true;

            return pair.Value switch
            {
                NullLiterals.Null => OwnValue.Null,
                NullLiterals.Undefined => OwnValue.None,
                _ => OwnValue.Empty,
            };
        }

        if (!isText || !JsonText.StartsObject(pair.Value))
        {
            // The name of the model itself is only a prefix, and addresses no member.
            var isPrefix = scope.IsTopLevel && plan.IsObject && pair.Value != JsonText.StringifiedObject;
            return isPrefix ? OwnValue.None : OpenStray(reader, plan, scope.Key, pair, hasMembers);
        }

        if (Read(reader, pair, scope.Key) is not { IsSet: true, Value: var json })
        {
            return OwnValue.Failed;
        }

        members.AddRange(JsonPair.Open(pair, json).Cursors);
        return OwnValue.Json;
    }

    private static OwnValue OpenStray(RequestReader reader, Plan plan, ModelKey key, Pair pair, bool hasMembers)
    {
        if (RefuseText(reader, plan, key, pair, hasMembers) == BindingStatus.Failed)
        {
            return OwnValue.Failed;
        }

        // Any value under a collection's own key has MVC make the collection.
        return plan.IsCollection && (pair.IsText || pair.Kind == PairKind.Placeholder) ? OwnValue.Empty : OwnValue.None;
    }

    /// <summary>Only in a URL, or for a type that stands for one value, does a blank ask for the object to be cleared.</summary>
    private static bool IsStrayBlank(RequestReader reader, Plan plan, Pair blank)
    {
        var isEdit = blank.IsFormField || reader.Request.IsUpdateByApp;
        return (isEdit && !plan.StandsForValue) || reader.IsForOtherParameter(blank);
    }

    // PHP writes an empty map as [].
    private static bool IsEmptyArray(Pair pair) =>
        pair is JsonPair { Element: { ValueKind: JsonValueKind.Array } array } ? array.GetArrayLength() == 0 : pair.Value == "[]";
}
