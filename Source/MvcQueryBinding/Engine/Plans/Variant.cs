namespace MvcQueryBinding.Plans;

/// <summary>One of the derived types that a base type lists for JSON.</summary>
/// <param name="Name">The discriminator's value.</param>
/// <param name="Slot">Declares the type alone.</param>
internal sealed record Variant(string Name, Slot Slot)
{
    public Plan Plan => Slot.Plan;
}
