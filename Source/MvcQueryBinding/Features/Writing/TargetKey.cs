using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>A parameter of a link's target, or a direct member of one.</summary>
/// <param name="Slot">How it binds.</param>
/// <param name="Source">Where it is read from.</param>
/// <param name="Owner">For a member, the parameter that it belongs to.</param>
internal sealed record TargetKey(Slot Slot, BindingSource? Source, BoundParameter? Owner)
{
    /// <summary>Null for a member.</summary>
    public BoundParameter? Parameter { get; private init; }

    /// <summary>The name that it is sent under in place of its slot's.</summary>
    public string? GivenName { get; init; }

    /// <summary>What a route's template would call it.</summary>
    public string Variable => ModelNames.CreatePropertyModelName(Owner?.GivenName, GivenName ?? Slot.Name!.Declared);

    public static TargetKey Of(BoundParameter parameter) =>
        new(parameter.Slot, parameter.Source, Owner: null) { Parameter = parameter, GivenName = parameter.GivenName };

    public static TargetKey Of(BoundParameter owner, Slot member) => new(member, member.Source ?? owner.Source, owner);
}
