using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Says whether a request that leaves something out gets a 400.</summary>
internal static class Omissions
{
    /// <summary>Of an action's absent parameters MVC validates only a required one, and the empty collection that it makes.</summary>
    public static bool IsRefused(Slot parameter, Settings settings) =>
        parameter.IsBindRequired
        || (settings.RequireParameters && parameter.IsRequirable)
        || parameter.Plan switch
        {
            { Shape: { } shape } => !parameter.Defaults.IsStated && FailValidation(parameter, AppCode.TryRun(shape.Empty)),
            { Wrapped: { } member } => !parameter.IsMarkedNullable && FailValidation(member.Slot, member.Slot.Defaults.Stated),
            _ => parameter.HasRequiredValidator,
        };

    /// <summary>Whether a slot's validation attributes refuse the value that it is left with.</summary>
    public static bool FailValidation(Slot slot, object? value) =>
        slot.Declaration.Parts.SelectMany(part => part.ValidatorMetadata)
            .OfType<ValidationAttribute>()
            .Any(attribute =>
                !attribute.RequiresValidationContext
                && AppCode.TryRun(() => attribute.IsValid(slot.Plan.IsNull(value) ? null : value)) is false
            )
        || (
            value is not null
            && slot.ValueSlot != slot
            && slot.Plan.Wrapped is { } inner
            && FailValidation(inner.Slot, inner.PeekIn(value))
        );
}
