using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds an object: it hands each member its pairs, in one pass over the keys that arrived.</summary>
internal static class ObjectBinder
{
    public static ValueTask<Bound> BindAsync(Session session, Slot slot, ObjectPlan plan, KeyNode node, in Place place, object? existing)
    {
        var layout = plan.Layout;
        if (!place.IsRoot && (layout.Members.Length == 0 && existing is null && layout.Construction.Create is null
            || (node.IsEmpty && !layout.LooksElsewhere && !session.Layers.OpaqueContains(place.Lookup))))
        {
            return default;
        }

        var own = JsonValues.Open(session, slot, ref node, place.Key);
        var members = new MemberNodes(session, slot, layout, node, place);
        if (place.IsRoot || members.AnyAddressed(session, place) || (own == OwnValue.Json && !place.IsPartlyAllowed))
        {
            return FillAsync(session, slot, layout, members, place, existing);
        }

        return own switch
        {
            OwnValue.Failed => new(Bound.Failed),
            _ when place.IsPartlyAllowed => default,
            OwnValue.Null when slot.IsMarkedNonNull => new(session.RefuseValue(slot, place.Key, ScalarBinder.Null, null)),
            OwnValue.Null => new(Bound.To(null)),
            OwnValue.Empty when slot.IsMarkedNullable => new(Bound.To(null)),

            // MVC tries an object that has a header, a service or a binder of its own among its members even without keys.
            _ when layout.LooksElsewhere && members.AnyGreedy(session) && (session.Speculating ??= []).Add(plan) => SpeculateAsync(session, slot, plan, members, place, existing),
            _ => default,
        };
    }

    private static async ValueTask<Bound> SpeculateAsync(Session session, Slot slot, ObjectPlan plan, MemberNodes members, Place place, object? existing)
    {
        var bound = await FillAsync(session, slot, plan.Layout, members, place, existing, keepsOnlyIfSet: true);
        session.Speculating!.Remove(plan);
        return bound;
    }

    private static async ValueTask<Bound> FillAsync(Session session, Slot slot, ObjectLayout layout, MemberNodes nodes, Place place, object? existing, bool keepsOnlyIfSet = false)
    {
        var target = new ObjectTarget(session, layout, existing, nodes.RebuildsExisting(session, place, existing));
        if (target.NeedsConstructor && layout.Construction.Problem is { } problem)
        {
            // No request could ever bind such a root, so that is the developer's to hear. A member is only in the way of some.
            return place.IsRoot ? throw new InvalidOperationException(problem)
                : keepsOnlyIfSet ? Bound.Absent
                : session.Refuse(place.Key, QueryErrorCode.Malformed, problem);
        }

        var (members, isAnySet) = (layout.Members, false);
        for (var number = 0; number < members.Length; number++)
        {
            var member = members[number];
            if (member.Argument < 0 && !target.EnsureConstructed(place.Key))
            {
                return Bound.Failed;
            }

            var node = nodes.Take(number);
            var fields = place.Fields?.EnterMember(member.Name);
            if (!nodes.Admits(member) || !target.CanDeliver(member) || fields?.Admits(member.Slot.Plan) == false)
            {
                continue;
            }

            var bound = Bound.Absent;
            if (!node.IsEmpty || member.LooksElsewhere || session.Layers.IsLayered)
            {
                var current = target.CurrentValue(member);
                if (!target.CanFill(member, current))
                {
                    continue;
                }

                var inner = session.MemberPlace(place, member.Name, fields) with { IsShared = target.Shares(member) };
                bound = OwnSource.AppliesTo(session, member.Slot)
                    ? await OwnSource.BindAsync(session, member, node, place, inner, current)
                    : await SlotBinder.BindAsync(session, member.Slot, node, inner, current);
                isAnySet |= bound.IsSet;
                if (bound.IsSet)
                {
                    target.Deliver(member, bound.Value, inner.Key);
                }
            }

            if (fields is not null || (!bound.IsSet && member.MindsAbsence))
            {
                AbsentMembers.Settle(session, ref target, member, bound, place.Key, fields);
            }
        }

        if ((keepsOnlyIfSet || (place.IsPartlyAllowed && !place.IsRoot)) && !isAnySet)
        {
            return Bound.Absent;
        }

        if (place.IsRoot && slot.IsBindRequired && !isAnySet && !members.Any(member => member.Slot.IsBindRequired))
        {
            session.RefuseMissing(slot, place.Key, session.Context.FieldName);
        }

        return target.EnsureConstructed(place.Key) ? Bound.To(target.Instance) : Bound.Failed;
    }
}
