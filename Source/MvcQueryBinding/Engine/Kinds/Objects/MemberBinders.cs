using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>The binders of one type's members, shared by every <see cref="ObjectBinder{T}"/> for that type.</summary>
internal sealed class MemberBinders(ObjectPlan plan, BinderComposer composer)
{
    public ObjectPlan Plan => plan;

    public ObjectLayout Layout { get; } = plan.Layout;

    /// <summary>In the order of <see cref="ObjectLayout.Members"/>, which has the constructor's arguments first.</summary>
    public MemberBinder[] All { get; } =
    [.. plan.Layout.Members.Select((member, number) => CreateBinder(member, number, composer))];

    /// <inheritdoc cref="HasMemberWithOwnSource" />
    public bool AnyHasOwnSource { get; } = HasMemberWithOwnSource(plan);

    /// <summary>Whether some member has a source or a binder of its own, and so may get a value that the object's pairs do not show.</summary>
    public static bool HasMemberWithOwnSource(Plan plan) =>
        plan.Layout is { } layout && Array.Exists(layout.Members, member => member.Slot.Source is not null);

    private static MemberBinder CreateBinder(Member member, int number, BinderComposer composer)
    {
        var binderType = typeof(MemberBinder<>).MakeGenericType(member.Slot.Type);
        return (MemberBinder)Activator.CreateInstance(binderType, member, number, composer)!;
    }
}
