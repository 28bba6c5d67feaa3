namespace MvcQueryBinding.Plans;

/// <summary>One of our binders. When MVC's providers choose one for a member, the member can be bound in place.</summary>
internal interface IPlannedBinder
{
    Slot Slot { get; }
}
