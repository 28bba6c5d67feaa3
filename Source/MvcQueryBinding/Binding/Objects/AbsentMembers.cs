using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>What becomes of a member that got no value: an error if it is required, else its default.</summary>
internal static class AbsentMembers
{
    public static void Settle(
        Session session,
        ref ObjectTarget target,
        Member member,
        Bound bound,
        string key,
        FieldRules? fields
    )
    {
        var slot = member.Slot;
        var isRequiredByCall = fields?.VisitRequired() == true && !bound.IsFailed && bound.Value is null;
        if (isRequiredByCall || (!bound.IsSet && slot.IsBindRequired) || (bound.IsAbsent && LacksRequired(ref target, member)))
        {
            session.RefuseMissing(slot, key, session.Keys.NameOf(member.Name));
        }

        // An object that the app handed in is left alone: a null list there may be a relation that was not loaded.
        if (bound.IsSet || !target.IsNew || !slot.IsZero(target.ValueOf(member)))
        {
            return;
        }

        var fallback = slot.ValueWhenAbsent(null);
        if (!slot.IsZero(fallback))
        {
            target.Deliver(member, fallback, key);
        }
    }

    // A null that [Required] will refuse anyway keeps that validator's message.
    private static bool LacksRequired(ref ObjectTarget target, Member member) =>
        member.MustBePresent && target.IsNew && !(member.Slot.HasRequiredValidator && target.ValueOf(member) is null);
}
