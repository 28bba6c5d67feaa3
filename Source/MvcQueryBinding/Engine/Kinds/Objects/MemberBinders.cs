using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>The binders of one type's members, shared by every slot of that type.</summary>
internal sealed class MemberBinders(ObjectPlan plan, BinderComposer composer)
{
    public ObjectPlan Plan => plan;

    public ObjectLayout Layout { get; } = plan.Layout;

    public MemberBinder[] All { get; } =
    [
        .. plan.Layout.Members.Select(
            (member, number) =>
                (MemberBinder)
                    Activator.CreateInstance(typeof(MemberBinder<>).MakeGenericType(member.Slot.Type), member, number, composer)!
        ),
    ];

    /// <summary>Whether some member has a source or a binder of its own, and so may get a value that no key here shows.</summary>
    public bool LookElsewhere { get; } = MemberBinder.LooksElsewhere(plan);
}
