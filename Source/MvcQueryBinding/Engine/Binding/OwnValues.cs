using System.Text.Json;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Reads the values under the own key of an object or dictionary, such as <c>price={"min":1}</c>, <c>price=null</c> or
/// <c>price=</c>. Their binders call it first, and are left with nothing but keys that go on to a member or an entry.
/// </summary>
internal static class OwnValues
{
    /// <summary>Returns what the values mean if no member turns up.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="plan">The object or dictionary.</param>
    /// <param name="location">Its pairs and its key.</param>
    /// <param name="members">The location's other pairs, and one for each member of a JSON value.</param>
    public static OwnValue Read(BindingOperation operation, Plan plan, in Location location, out KeyNode members)
    {
        members = location.Node;
        if (!members.HasLeaf())
        {
            return OwnValue.None;
        }

        return ReadAll(operation, plan, location, ref members);
    }

    // Perf: a method of its own, so that the closure is only allocated when there are such values.
    private static OwnValue ReadAll(BindingOperation operation, Plan plan, in Location location, ref KeyNode members)
    {
        var meaning = JsonParts.TryOpen(operation, location.Key, ref members) ? OwnValue.None : OwnValue.Failed;
        var memberCursors = new List<KeyCursor>();
        var hasMembers = members.Any(cursor =>
            !cursor.IsLeaf && (plan.HasMember(cursor) || plan.Resolve(cursor, operation.Settings.MaxDepth) is not null)
        );
        foreach (var cursor in members.Cursors)
        {
            if (!cursor.IsLeaf)
            {
                memberCursors.Add(cursor);
            }
            else if (meaning != OwnValue.Failed)
            {
                var next = ReadOne(operation, plan, location, cursor.Pair, hasMembers, memberCursors);
                meaning = Stronger(meaning, next);
            }
        }

        if (meaning == OwnValue.Empty && plan.IsCollection)
        {
            operation.RecordOwnValues(location.Key, members);
        }

        members = new([.. memberCursors]);
        return meaning;
    }

    private static OwnValue Stronger(OwnValue one, OwnValue other) => one > other ? one : other;

    private static OwnValue ReadOne(
        BindingOperation operation,
        Plan plan,
        in Location location,
        Pair pair,
        bool hasMembers,
        List<KeyCursor> members
    )
    {
        var wouldClear =
            pair.IsBlank || (pair is { IsText: true, Value: NullLiterals.Null } && operation.Request.Caller == Caller.Update);
        if (wouldClear && plan.IsObject && IsStrayBlank(operation, plan, pair))
        {
            return OwnValue.None;
        }

        var hasText = pair.IsValue || pair.Kind == PairKind.JsonContainer;
        if (hasText && (IsEmptyArray(pair) || NullLiterals.IsNullOrBlank(pair.Value)))
        {
            pair.IsUsed = true;
            return pair.Value switch
            {
                NullLiterals.Null => OwnValue.Null,
                NullLiterals.Undefined => OwnValue.None,
                _ => OwnValue.Empty,
            };
        }

        if (!hasText || !JsonText.StartsObject(pair.Value))
        {
            return ReadStray(operation, plan, location, pair, hasMembers);
        }

        var json = JsonValues.Read(operation, pair, location.Key);
        if (!json.IsSet)
        {
            return OwnValue.Failed;
        }

        members.AddRange(JsonPair.Open(pair, json.Value).Cursors);
        return OwnValue.Json;
    }

    private static OwnValue ReadStray(BindingOperation operation, Plan plan, in Location location, Pair pair, bool hasMembers)
    {
        // The name of the model itself is only a prefix, and addresses no member.
        if (location.IsTopLevel && plan.IsObject && pair.Value != JsonText.StringifiedObject)
        {
            return OwnValue.None;
        }

        if (JsonValues.RejectText(operation, plan, location.Key, pair, hasMembers) == BindingStatus.Failed)
        {
            return OwnValue.Failed;
        }

        // MVC makes a collection if there is any value at all under its own key.
        var makesCollection = plan.IsCollection && (pair.IsText || pair.Kind == PairKind.Placeholder);
        return makesCollection ? OwnValue.Empty : OwnValue.None;
    }

    /// <summary>A blank only asks for the object to be cleared in a URL, or if the type stands for one value.</summary>
    private static bool IsStrayBlank(BindingOperation operation, Plan plan, Pair blank)
    {
        var isEdit = blank.IsFormField || operation.Request.Caller == Caller.Update;
        return (isEdit && plan.Wrapper is not { StandsForValue: true }) || operation.IsForOtherParameter(blank);
    }

    // PHP writes an empty map as [].
    private static bool IsEmptyArray(Pair pair) =>
        pair is JsonPair { Element: { ValueKind: JsonValueKind.Array } array } ? array.GetArrayLength() == 0 : pair.Value == "[]";
}
