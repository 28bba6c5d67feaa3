using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Decides whether an object is there at all, and has <see cref="ObjectFiller"/> bind its members if it is.</summary>
internal static class ObjectBinder
{
    public static ValueTask<Bound> BindAsync(
        Session session,
        Slot slot,
        ObjectPlan plan,
        KeyNode node,
        in Place place,
        object? existing
    )
    {
        var layout = plan.Layout;
        var isUnbindable = layout.Members.Length == 0 && existing is null && layout.Construction.Create is null;
        if (
            !place.IsRoot
            && (isUnbindable || (node.IsEmpty && !layout.LooksElsewhere && !session.Layers.OpaqueContains(place.Lookup)))
        )
        {
            return default;
        }

        var own = JsonValues.Open(session, slot, ref node, place.Key);
        var members = new MemberNodes(session, slot, layout, node, place);
        return place.IsRoot || members.AnyAddressed(session, place) || (own == OwnValue.Json && !place.IsPartlyAllowed)
            ? ObjectFiller.FillAsync(session, slot, layout, ref members, place, existing, isSpeculative: false)
            : WithoutMembersAsync(session, slot, plan, members, own, place, existing);
    }

    private static async ValueTask<Bound> WithoutMembersAsync(
        Session session,
        Slot slot,
        ObjectPlan plan,
        MemberNodes members,
        OwnValue own,
        Place place,
        object? existing
    )
    {
        switch (own)
        {
            case OwnValue.Failed:
                return Bound.Failed;
            case var _ when place.IsPartlyAllowed:
                return Bound.Absent;
            case OwnValue.Null when slot.IsMarkedNonNull:
                return session.RefuseValue(slot, place.Key, ScalarBinder.Null, null);
            case OwnValue.Empty when slot.IsElement:
                return ScalarBinder.Empty(session, slot, place.Key, "");
            case OwnValue.Null:
            case OwnValue.Empty when slot.IsMarkedNullable:
                return Bound.To(null);
        }

        // MVC tries an object that has a header, a service or a binder of its own among its members even without keys.
        if (!members.AnyGreedy(session) || !(session.Speculating ??= []).Add(plan))
        {
            return Bound.Absent;
        }

        var bound = await ObjectFiller.FillAsync(session, slot, plan.Layout, ref members, place, existing, isSpeculative: true);
        session.Speculating.Remove(plan);
        return bound;
    }
}
