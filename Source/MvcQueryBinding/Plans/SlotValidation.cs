namespace MvcQueryBinding.Plans;

/// <summary>What validation has to do for a slot.</summary>
/// <param name="Metadata">What MVC's validator is given for the slot, with the validators of all its declarations.</param>
/// <param name="HasValidators">Whether there is any validator on the slot or anywhere inside it.</param>
/// <param name="OnlyRefusesNull">Whether all of them together do no more than refuse null for the slot itself.</param>
internal sealed record SlotValidation(ModelMetadata Metadata, bool HasValidators, bool OnlyRefusesNull)
{
    public bool IsNeededFor(object? value) => HasValidators && (value is null || !OnlyRefusesNull);
}
