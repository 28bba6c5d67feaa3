using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Binds an object's members one after another. Only files and the app's own binders ever wait, so the loop is plain
/// code that can be resumed, and a list of objects does not pay for an async method for each.
/// </summary>
internal static class ObjectFiller
{
    /// <param name="session">The state of this binding.</param>
    /// <param name="slot">The object's slot.</param>
    /// <param name="layout">Its members.</param>
    /// <param name="nodes">Their pairs.</param>
    /// <param name="place">Where it is.</param>
    /// <param name="existing">The instance to update, if there is one.</param>
    /// <param name="isSpeculative">Whether the object is dropped again if no member gets a value.</param>
    public static ValueTask<Bound> FillAsync(
        Session session,
        Slot slot,
        ObjectLayout layout,
        ref MemberNodes nodes,
        in Place place,
        object? existing,
        bool isSpeculative
    )
    {
        var target = new ObjectTarget(session, layout, existing, existing is not null && nodes.RebuildsExisting(session, place));
        if (target.NeedsConstructor && layout.Construction.Problem is { } problem)
        {
            // No request could ever bind such a root, so that is the developer's to hear. A member is only in the way of some.
            return new(
                place.IsRoot ? throw new InvalidOperationException(problem)
                : isSpeculative ? Bound.Absent
                : session.Refuse(place.Key, QueryErrorCode.Malformed, problem)
            );
        }

        return ContinueAsync(session, slot, layout, ref nodes, ref target, place, 0, isSpeculative);
    }

    private static ValueTask<Bound> ContinueAsync(
        Session session,
        Slot slot,
        ObjectLayout layout,
        ref MemberNodes nodes,
        ref ObjectTarget target,
        in Place place,
        int from,
        bool isSpeculative
    )
    {
        var members = layout.Members;
        var isDirect = session.IsDirect(place);
        for (var number = from; number < members.Length; number++)
        {
            var member = members[number];
            if (member.Argument < 0 && !target.EnsureConstructed(place.Key))
            {
                return new(Bound.Failed);
            }

            var node = nodes.Take(number);
            if (!nodes.Admits(member) || !target.CanDeliver(member) || (isDirect && node.IsEmpty && member.IsInert))
            {
                continue;
            }

            if (isDirect && node.Count == 1 && member.PlainScalar is { } scalar && ScalarBinder.IsValue(node[0]))
            {
                var key = place.MemberKeys?[number] ?? session.Keys.Member(place.Key, member.Name);
                Accept(
                    session,
                    ref target,
                    member,
                    ScalarBinder.BindOne(session, member.Slot, scalar, node[0].Pair, key),
                    key,
                    null
                );
            }
            else if (Begin(session, ref target, member, node, place) is { } waiting)
            {
                return ResumeAsync(session, slot, layout, nodes, target, place, number, isSpeculative, waiting);
            }
        }

        return new(Finish(session, slot, layout, ref target, place, isSpeculative));
    }

    /// <summary>Binds one member, and returns null unless that has to be waited for.</summary>
    private static Waiting? Begin(Session session, ref ObjectTarget target, Member member, KeyNode node, in Place owner)
    {
        var fields = owner.Fields?.EnterMember(member.Name);
        var current = target.CurrentValue(member);
        if (fields?.Admits(member.Slot.Plan) == false || !target.CanFill(member, current))
        {
            return null;
        }

        var place = session.MemberPlace(owner, member.Name, fields) with { IsShared = target.Shares(member) };
        var pending = OwnSource.AppliesTo(session, member.Slot)
            ? OwnSource.BindAsync(session, member, node, owner, place, current)
            : SlotBinder.BindAsync(session, member.Slot, node, place, current);
        if (!pending.IsCompletedSuccessfully)
        {
            return new(pending.AsTask(), place);
        }

        Accept(session, ref target, member, pending.Result, place.Key, fields);
        return null;
    }

    private static async ValueTask<Bound> ResumeAsync(
        Session session,
        Slot slot,
        ObjectLayout layout,
        MemberNodes nodes,
        ObjectTarget target,
        Place place,
        int number,
        bool isSpeculative,
        Waiting waiting
    )
    {
        var bound = await waiting.Result;
        Accept(session, ref target, layout.Members[number], bound, waiting.Place.Key, waiting.Place.Fields);
        return await ContinueAsync(session, slot, layout, ref nodes, ref target, place, number + 1, isSpeculative);
    }

    private static void Accept(
        Session session,
        ref ObjectTarget target,
        Member member,
        Bound bound,
        string key,
        FieldRules? fields
    )
    {
        if (bound.IsSet)
        {
            target.Deliver(member, bound.Value, key);
            target.HasBoundMember = true;
        }

        if (fields is not null || (!bound.IsSet && member.MindsAbsence))
        {
            AbsentMembers.Settle(session, ref target, member, bound, key, fields);
        }
    }

    private static Bound Finish(
        Session session,
        Slot slot,
        ObjectLayout layout,
        ref ObjectTarget target,
        in Place place,
        bool isSpeculative
    )
    {
        if (!target.HasBoundMember && (isSpeculative || (place.IsPartlyAllowed && !place.IsRoot)))
        {
            return Bound.Absent;
        }

        if (
            !target.HasBoundMember
            && place.IsRoot
            && slot.IsBindRequired
            && !layout.Members.Any(member => member.Slot.IsBindRequired)
        )
        {
            session.RefuseMissing(slot, place.Key, session.Context.FieldName);
        }

        return target.EnsureConstructed(place.Key) ? Bound.To(target.Instance) : Bound.Failed;
    }

    private sealed record Waiting(Task<Bound> Result, Place Place);
}
