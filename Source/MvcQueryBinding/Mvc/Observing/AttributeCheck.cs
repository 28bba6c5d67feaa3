using System.ComponentModel.DataAnnotations;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Observing;

/// <summary>
/// Finds what validation would refuse in a bound model. It asks only the framework's own attributes, since the app's
/// validators must not run twice.
/// </summary>
/// <param name="outcome">The model, and what was read for it.</param>
/// <param name="isUpdate">Whether the members that were not read hold the app's values, which only one side has.</param>
internal sealed class AttributeCheck(BindingOutcome outcome, bool isUpdate)
{
    private readonly HashSet<MemberPath> _refused = [];

    public HashSet<MemberPath> FindRefused(Slot model)
    {
        // Of an absent parameter MVC checks only that it is not required.
        var path = new MemberPath("", model);
        if (outcome.Model is not null || model.HasRequiredValidator)
        {
            Check(path, model, outcome.Model);
        }

        return _refused;
    }

    private static IEnumerable<ValidationAttribute> AttributesOf(Slot slot) =>
        slot
            .Declaration.Parts.SelectMany(part => part.ValidatorMetadata)
            .Where(ValidationCatalog.IsPlainAttribute)
            .Cast<ValidationAttribute>();

    private static bool IsExempt(Slot slot) =>
        slot.Plan.IsForeign || slot.Declaration.Parts.Any(part => part.PropertyValidationFilter is not null);

    private void Check(MemberPath path, Slot slot, object? value)
    {
        var plan = slot.Plan;
        value = plan.IsNull(value) ? null : value;
        if (AttributesOf(slot).Any(attribute => AppCode.TryRun(() => attribute.IsValid(value)) is false))
        {
            _refused.Add(path);
        }

        var isModel = path.Name.Length == 0;
        if (value is null || !(isModel || outcome.HasRead(path)))
        {
            return;
        }

        if (plan.For(value).Layout is { } layout)
        {
            CheckMembers(path, layout, value);
        }
        else if (plan is { Shape: { } shape, Element: { Plan.IsComposite: true } element })
        {
            foreach (var entry in shape.Entries(value))
            {
                Check(path, element, entry.Value);
            }
        }
    }

    private void CheckMembers(MemberPath owner, ObjectLayout layout, object value)
    {
        foreach (var member in layout.Members.Where(member => member.Getter is not null && !IsExempt(member.Slot)))
        {
            var path = owner.Child(member.Slot);
            if (outcome.HasRead(path) || (!isUpdate && AttributesOf(member.Slot).Any()))
            {
                Check(path, member.Slot, member.PeekIn(value));
            }
        }
    }
}
