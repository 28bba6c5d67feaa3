using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>Reads the members of one object that differ from what binding would give them anyway.</summary>
/// <param name="values">Reads each member's value.</param>
/// <param name="model">The object.</param>
/// <param name="before">What its slot holds before binding.</param>
/// <param name="depth">How deep it lies.</param>
internal sealed class ObjectReader(ModelReader values, object model, object? before, int depth)
{
    public Written Read(ObjectPlan plan)
    {
        if (
            plan is DerivedPlan { Discriminator: var slot } derived
            && derived.VariantOf(model) is { Plan.Layout.Construction.Create: not null } variant
        )
        {
            var key = slot.Name!.Written;
            return new(
                plan,
                null,
                [
                    (key, new(slot.Plan, variant.Name)),
                    .. Members(variant.Plan).Where(member => !Segment.SameName(member.Name, key)),
                ]
            );
        }

        return ProblemWith(plan) is { } problem ? Written.Unwritable(plan, problem) : new(plan, null, [.. Members(plan)]);
    }

    private string? ProblemWith(ObjectPlan plan) =>
        plan is DerivedPlan listed && before is not null && listed.VariantOf(before) is not null
            ? "its type has no discriminator, and its default is of another type"
        : before is null && plan.Layout.Construction.Create is null ? $"'{plan.Type}' cannot be created by binding"
        : model.GetType() != plan.Type
        && before?.GetType() != model.GetType()
        && values.PlanOf(model) is ObjectPlan derived
        && derived.Layout.Names.Except(plan.Layout.Names).Any()
            ? $"it is a '{model.GetType()}', which would be read back as a '{plan.Type}'"
        : null;

    private IEnumerable<(string Name, Written Value)> Members(ObjectPlan plan)
    {
        var layout = plan.Layout;
        var updated = layout.IsPositionalRecord || !plan.Type.IsInstanceOfType(before) ? null : before;
        var sample = new Lazy<object?>(layout.Sample);
        var filter = layout.Filter?.PropertyFilter;
        foreach (
            var member in layout.Members.Where(member =>
                ModelReader.IsInQuery(member.Slot) && filter?.Invoke(member.Filtered) != false && layout.CanReceive(member)
            )
        )
        {
            var (slot, defaults) = (member.Slot, member.Slot.Defaults);
            var get = member.Getter
                ?? throw new NotSupportedException(
                    $"'{plan.Type}' has no property that gives back its constructor's '{member.Name.InCode}', so it cannot be written."
                );
            var held =
                updated is not null ? member.PeekIn(updated)
                : member.Argument < 0 ? member.PeekIn(sample.Value)
                : null;
            var initial = updated is not null ? held : Member.Peek(() => defaults.WhenAbsent(held));
            var (value, existing) = (get(model), defaults.IsZero(initial) ? null : initial);
            var mustBeSent = slot.IsBindRequired || (member.MustBePresent && updated is null);
            if (!mustBeSent && defaults.IsZero(value) && existing is null)
            {
                continue;
            }

            var written = values.Read(slot, slot.Plan, value, existing, depth + 1);
            var isUnset = existing is null && (slot.AllowsNull || slot.Plan is not ScalarPlan);
            if (
                mustBeSent
                || isUnset
                || !(
                    written.Problem is null
                        ? written.SameAs(values.Read(slot, slot.Plan, initial, existing, depth + 1))
                        : Equals(value, initial)
                )
            )
            {
                yield return (member.Name.Written, written);
            }
        }
    }
}
