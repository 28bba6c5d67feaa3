using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>Says whether a request that leaves something out gets a 400, which is what makes an <see cref="ApiInput"/> required.</summary>
internal static class Omissions
{
    /// <summary>Whether a request without this parameter is rejected.</summary>
    public static bool IsRefused(Slot parameter, Settings settings)
    {
        if (parameter.IsBindRequired || (settings.RequireParameters && parameter.IsRequirable))
        {
            return true;
        }

        // MVC makes an empty collection for an absent parameter, and validates that.
        if (parameter.Plan.Shape is { } shape)
        {
            return !parameter.Defaults.IsStated && FailValidation(parameter, AppCode.TryRun(shape.Empty));
        }

        if (parameter.Plan.Wrapper?.Member is { } member)
        {
            return !parameter.IsMarkedNullable && FailValidation(member.Slot, member.Slot.Defaults.Stated);
        }

        // MVC validates any other absent parameter only if it is required.
        return parameter.HasRequiredValidator;
    }

    /// <summary>Whether a slot's validation attributes reject the value that it is left with.</summary>
    public static bool FailValidation(Slot slot, object? value)
    {
        var attributes = slot.Declaration.Parts.SelectMany(part => part.ValidatorMetadata).OfType<ValidationAttribute>();
        if (attributes.Any(attribute => Refuses(attribute, slot, value)))
        {
            return true;
        }

        if (value is null || slot.ValueSlot == slot || slot.Plan.Wrapper?.Member is not { } wrapped)
        {
            return false;
        }

        return FailValidation(wrapped.Slot, wrapped.PeekIn(value));
    }

    private static bool Refuses(ValidationAttribute attribute, Slot slot, object? value)
    {
        if (attribute.RequiresValidationContext)
        {
            return false;
        }

        var isValid = AppCode.TryRun(() => attribute.IsValid(slot.Plan.IsNull(value) ? null : value));
        return isValid is false;
    }
}
