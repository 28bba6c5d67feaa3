using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a slot that takes one value.</summary>
internal static class ScalarBinder
{
    /// <summary>What JavaScript writes for a null or a missing value. Any type that can parse the word gets it first.</summary>
    public const string Null = "null",
        Undefined = "undefined";

    public static ValueTask<Bound> BindAsync(Session session, Slot slot, ScalarPlan plan, KeyNode node, in Place place)
    {
        if (node.IsEmpty)
        {
            return default;
        }

        if (plan.FlagList is { } flagList && node.Any(cursor => !cursor.IsLeaf || JsonText.StartsArray(cursor.Pair.Value)))
        {
            return BindFlagListAsync(session, slot, flagList, node, place);
        }

        // Stock MVC reads a form's x[] as x, and with one value nothing is lost by that.
        var isOne =
            node.Count == 1
            && (IsValue(node[0]) || node[0] is { IsUnindexed: true, Pair: { IsText: true, Origin: Origin.Form } });
        return new(
            isOne ? BindOne(session, slot, plan, node[0].Pair, place.Key) : BindSeveral(session, slot, plan, node, place.Key)
        );
    }

    /// <summary>Converts one text, which is the whole value of <paramref name="pair"/> or a piece of it.</summary>
    public static Bound Convert(
        Session session,
        Slot slot,
        ScalarPlan plan,
        Pair pair,
        string text,
        string key,
        string? attempted = null
    )
    {
        var isNull = pair.Kind == PairKind.JsonNull;
        if (string.IsNullOrWhiteSpace(text))
        {
            return plan.IsText && slot.KeepsEmptyText ? Bound.To(text) : Empty(session, slot, key, attempted ?? text);
        }

        var parsed = isNull ? Parsed.Failed() : plan.Parser.Parse(text, pair);
        if (parsed.IsOk)
        {
            return parsed.Value is null ? Empty(session, slot, key, attempted ?? text) : Bound.To(parsed.Value);
        }

        return text is Null && slot.AllowsNull ? Bound.To(null)
            : text is Undefined ? Bound.Absent
            : session.RefuseValue(slot, key, attempted ?? text, parsed.Hint);
    }

    /// <summary>An empty value is null where null is expected, else the declared default, else an error.</summary>
    public static Bound Empty(Session session, Slot slot, string key, string attempted) =>
        slot is { IsMarkedNonNull: true, IsRequired: false } && slot.DeclaredDefault() is { } declared ? Bound.To(declared)
        : slot.AllowsNull ? Bound.To(null)
        : session.RefuseEmpty(slot, key, attempted);

    public static bool IsValue(in KeyCursor cursor) =>
        cursor.IsLeaf && (cursor.Pair.IsText || cursor.Pair.Kind == PairKind.JsonNull);

    public static Bound BindOne(Session session, Slot slot, ScalarPlan plan, Pair pair, string key)
    {
        Session.Take(pair, key);
        var bound = ConvertWhole(session, slot, plan, pair, pair.Value, key, null);
        if (!bound.IsAbsent)
        {
            session.State.SetModelValue(key, pair.Value, pair.Value);
        }

        return bound;
    }

    private static Bound BindSeveral(Session session, Slot slot, ScalarPlan plan, KeyNode node, string key)
    {
        var (pairs, hasFailed) = (new List<Pair>(), false);
        foreach (var cursor in node.Cursors)
        {
            if (IsValue(cursor))
            {
                Session.Take(cursor.Pair, key);
                pairs.Add(cursor.Pair);
            }
            else if (hasFailed)
            {
                cursor.Pair.IsUsed = true;
            }
            else
            {
                hasFailed = session.RefuseShape(slot, key, cursor.Pair).IsFailed;
            }
        }

        if (pairs.Count == 0)
        {
            return hasFailed ? Bound.Failed : Bound.Absent;
        }

        var values = pairs.ConvertAll(pair => pair.Value).ToArray();
        var all = string.Join(',', values);
        var bound =
            plan.IsFlags ? Convert(session, slot, plan, pairs[0], all.AsSpan().Trim(',').IsEmpty ? "" : all, key)
            : Choose(session, plan, pairs) is { } chosen ? ConvertWhole(session, slot, plan, chosen, chosen.Value, key, all)
            : session.RefuseRepeated(key, pairs.Count);
        if (!bound.IsAbsent)
        {
            session.Record(key, values);
        }

        return bound;
    }

    private static Bound ConvertWhole(
        Session session,
        Slot slot,
        ScalarPlan plan,
        Pair pair,
        string text,
        string key,
        string? attempted
    ) =>
        pair.Kind == PairKind.Bare && plan.Type == typeof(bool) && !slot.AllowsNull
            ? Bound.To(true)
            : Convert(session, slot, plan, pair, text, key, attempted);

    private static Pair? Choose(Session session, ScalarPlan plan, List<Pair> pairs) =>
        (pairs, session.Settings.RepeatedValues) switch
        {
            ([var only], _) => only,

            // Razor follows each checkbox with a hidden "false", so a ticked one always sends both.
            ([{ Value: "true" } ticked, { Value: "false" }], _) when plan.Type == typeof(bool) && ticked.Origin == Origin.Form =>
                ticked,
            (_, RepeatedValues.First) => pairs[0],
            (_, RepeatedValues.Last) => pairs[^1],
            _ => null,
        };

    private static async ValueTask<Bound> BindFlagListAsync(Session session, Slot slot, Slot flagList, KeyNode node, Place place)
    {
        var bound = await ListBinder.BindAsync(session, flagList, (ListPlan)flagList.Plan, node, place, null);
        return bound.Value is not Array flags ? bound
            : flags.Length > 0 ? Bound.To(((EnumParser)((ScalarPlan)slot.Plan).Parser).Combine(flags.Cast<object>()))
            : session.State.GetFieldValidationState(place.Key) == ModelValidationState.Invalid ? Bound.Failed
            : Empty(session, slot, place.Key, "");
    }
}
