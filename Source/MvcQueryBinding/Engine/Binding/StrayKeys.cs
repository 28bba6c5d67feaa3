using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Decides what becomes of a key that addresses a slot in the wrong shape, such as <c>page[size]</c> for a number. Every
/// binder hands such keys over to it.
/// </summary>
internal static class StrayKeys
{
    /// <summary>Reports the pair, unless nothing is lost by ignoring it.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="plan">What the slot takes.</param>
    /// <param name="key">The slot's key.</param>
    /// <param name="pair">The pair that does not fit.</param>
    /// <param name="slotHasValue">Whether another key gives the slot a value.</param>
    public static BindingStatus RejectShape(
        this BindingOperation operation,
        Plan plan,
        ModelKey key,
        Pair pair,
        bool slotHasValue
    )
    {
        if (operation.Ignores(pair, slotHasValue))
        {
            return BindingStatus.Absent;
        }

        pair.IsUsed = true;
        var sent = ClientText.Truncate(pair.SentKey);
        var about = Messages.About(key.Text);
        var isStrayFile = pair.Kind == PairKind.File && !plan.ElementOrSelf.IsFile;
        var message = isStrayFile
            ? Messages.FileDoesNotFit.With(sent, about)
            : Messages.KeyDoesNotFit.With(sent, about, plan.Expected(ClientText.Truncate(key.Text)));
        return operation.Reject(key, QueryErrorCode.Malformed, message);
    }

    /// <summary>MVC records the values under a collection's own key, even where it makes no element of them.</summary>
    public static void RecordOwnValues(this BindingOperation operation, ModelKey key, KeyNode node)
    {
        var own = node.Where(static cursor => cursor is { IsLeaf: true, Pair.IsText: true });
        if (!own.IsEmpty)
        {
            // Only the first provider that has the key counts.
            var first = own[0].Pair.Source;
            own = own.Where(cursor => cursor.Pair.Source == first);
            operation.State.Record(key, Array.ConvertAll(own.Cursors.ToArray(), cursor => cursor.Pair.RawValue));
        }
    }

    /// <summary>Reports each of several pairs in the same way.</summary>
    public static void RejectShapes(this BindingOperation operation, Plan plan, ModelKey key, List<Pair> pairs, bool slotHasValue)
    {
        foreach (var pair in pairs)
        {
            operation.RejectShape(plan, key, pair, slotHasValue);
        }
    }

    /// <summary>
    /// Whether a key of the wrong shape gets no error. For example, a form posts <c>main=3&amp;main.qty=3</c> and <c>Main</c>
    /// is an object: <c>main=3</c> is ignored. It stays unused, and so counts as an unknown key.
    /// </summary>
    public static bool Ignores(this BindingOperation operation, Pair pair, bool slotHasValue)
    {
        if (pair.IsMarker || pair.Kind == PairKind.Placeholder || operation.State.HasReachedMaxErrors)
        {
            return true;
        }

        // The app named a route's variable for something else. And a key that does not fit one call of TryUpdateModelAsync
        // may be meant for another.
        if (pair.Origin == Origin.Route || operation.Request.Caller == Caller.Update)
        {
            return true;
        }

        // A browser posts every field of a page, also those that only the page's scripts use.
        if (pair.IsFormField && (pair.IsBlank || slotHasValue))
        {
            return true;
        }

        return operation.IsBoundElsewhere(pair) || IsForGuardedMember(operation, pair);
    }

    /// <summary><c>page=2&amp;page[size]=5</c> is fine if one member or parameter is called page and another page[size].</summary>
    public static bool IsBoundElsewhere(this BindingOperation operation, Pair pair)
    {
        if (pair is JsonPair)
        {
            return false;
        }

        return ParametersOf(operation)
            .Append(operation.Root.Slot)
            .Any(slot => FindPlanThatTakes(operation, slot, pair) is not null);
    }

    /// <summary>Whether one of the action's other parameters binds the pair, or a member of one does.</summary>
    public static bool IsForOtherParameter(this BindingOperation operation, Pair pair)
    {
        if (pair is JsonPair)
        {
            return false;
        }

        var own = operation.Root.Slot.Declaration.Receiver;
        return ParametersOf(operation)
            .Where(slot => !slot.Declaration.Receiver.Equals(own) && MayRead(slot.Source, pair.Source.Origin))
            .Any(slot => FindPlanThatTakes(operation, slot, pair) is { ElementOrSelf.Wrapper: not { MayBeEntity: true } });
    }

    /// <summary>
    /// Whether the slot is a member such as <c>Owner</c> or <c>List&lt;Owner&gt;</c>, whose type looks like an entity, and has
    /// no source attribute.
    /// </summary>
    public static bool MayHoldEntity(this Slot slot) =>
        slot is { IsMember: true, Source: null, Plan.ElementOrSelf.Wrapper.MayBeEntity: true };

    /// <summary>
    /// Whether a bare value may be meant for something other than the member of its name. For <c>Edit(int owner, Order
    /// order)</c>, <c>owner=7</c> is for the parameter, so it does not also create <c>order.Owner</c>.
    /// </summary>
    public static bool HasOtherUse(this BindingOperation operation, Pair pair) =>
        pair.Origin == Origin.Route || operation.Request.Caller == Caller.Update || operation.IsForOtherParameter(pair);

    /// <summary>A key for another parameter's guarded member is meant to be ignored.</summary>
    private static bool IsForGuardedMember(BindingOperation operation, Pair pair) =>
        pair is not JsonPair && ParametersOf(operation).Any(slot => slot.Plan.HasGuardedMember(new KeyCursor(pair)));

    private static bool MayRead(BindingSource? source, Origin origin)
    {
        if (source is null or { IsGreedy: true })
        {
            return true;
        }

        return origin switch
        {
            Origin.Query => source.CanAcceptDataFrom(BindingSource.Query),
            Origin.Form => source.CanAcceptDataFrom(BindingSource.Form),
            Origin.Route => source.CanAcceptDataFrom(BindingSource.Path),
            _ => true,
        };
    }

    private static IEnumerable<Slot> ParametersOf(BindingOperation operation) =>
        operation.ActionIfAny?.ActionDescriptor is { } action
            ? operation.Services.Catalog.ParametersOf(action).Select(parameter => parameter.Slot)
            : [];

    /// <summary>The plan that takes the pair as a value, in a parameter that may be sent with or without its name.</summary>
    private static Plan? FindPlanThatTakes(BindingOperation operation, Slot parameter, Pair pair)
    {
        var cursor = new KeyCursor(pair);
        var depth = operation.Settings.MaxDepth;
        var named = parameter.Resolve(cursor, depth);
        if (Takes(named, pair))
        {
            return named;
        }

        var unnamed = parameter.Plan.IsObject ? parameter.Plan.Resolve(cursor, depth) : null;
        return Takes(unnamed, pair) ? unnamed : null;
    }

    private static bool Takes(Plan? plan, Pair pair)
    {
        if (plan is null)
        {
            return false;
        }

        var target = plan.ElementOrSelf;
        return target.IsFile ? pair.Kind == PairKind.File : target.TakesValue(pair);
    }
}
