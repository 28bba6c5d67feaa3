namespace MvcQueryBinding.Plans;

/// <summary>One of our binders. When MVC's providers choose one for a member, the member can be bound in place.</summary>
internal interface IPlannedBinder
{
    /// <summary>The slot that it binds, under the options that <paramref name="catalog"/> has.</summary>
    Slot SlotIn(PlanCatalog catalog);
}
