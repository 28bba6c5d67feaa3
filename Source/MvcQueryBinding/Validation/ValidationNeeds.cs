using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Validation;

/// <summary>Works out, once for each slot, whether MVC's validator has anything to do there.</summary>
internal sealed class ValidationNeeds(IModelMetadataProvider provider, ICompositeMetadataDetailsProvider details)
{
    public SlotValidation Of(Slot slot) => slot.Validation ??= Describe(slot, [.. slot.Declaration.Parts.Distinct()]);

    /// <summary>A constructor argument that no property gives back is validated alone, as its property may be of another type.</summary>
    public SlotValidation Of(Member member) =>
        member is { Argument: >= 0, Getter: null }
            ? member.Slot.Validation ??= Describe(member.Slot, [member.Slot.Declaration.Receiver])
            : Of(member.Slot);

    private static bool HasValidators(ModelMetadata metadata) => metadata.HasValidators != false;

    private static bool HasValidatorsInside(Plan root)
    {
        var seen = new HashSet<Plan> { root };
        var pending = new Stack<Plan>([root]);
        while (pending.TryPop(out var plan))
        {
            var neverBound = plan is ObjectPlan model ? model.Layout.NeverBound.Select(member => member.Slot) : [];
            foreach (var child in plan.Children.Concat(neverBound))
            {
                if (child.Plan is ForeignPlan || child.Declaration.Parts.Any(HasValidators))
                {
                    return true;
                }

                if (seen.Add(child.Plan))
                {
                    pending.Push(child.Plan);
                }
            }
        }

        return false;
    }

    private SlotValidation Describe(Slot slot, ModelMetadata[] parts)
    {
        var named = parts.Contains(slot.Declaration.Named) ? slot.Declaration.Named : parts[0];
        var isInsideValidated = HasValidatorsInside(slot.Plan);
        var hasValidators = isInsideValidated || slot.Plan is ForeignPlan || parts.Any(HasValidators);
        var metadata =
            parts.Length > 1 || (hasValidators && !HasValidators(named))
                ? new MergedMetadata(provider, details, named, parts)
                : named;
        var onlyRefusesNull =
            !isInsideValidated
            && slot.Plan is not ForeignPlan
            && !HasValidators(provider.GetMetadataForType(named.ModelType))
            && metadata.ValidatorMetadata.All(validator =>
                validator.GetType() == typeof(RequiredAttribute)
                && (((RequiredAttribute)validator).AllowEmptyStrings || slot.Plan is ListPlan or DictionaryPlan or ObjectPlan)
            );
        return new(metadata, hasValidators, onlyRefusesNull);
    }
}
