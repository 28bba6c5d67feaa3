using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Reads the members of one object that differ from what binding would give them anyway.</summary>
/// <param name="values">Reads each member's value.</param>
/// <param name="model">The object.</param>
/// <param name="before">What its slot holds before binding.</param>
/// <param name="depth">How deep it lies.</param>
internal sealed class ObjectWriter(ModelWriter values, object model, object? before, int depth)
{
    /// <summary>The members that a request can fill. One that is guarded, filtered out or computed is never written.</summary>
    public static IEnumerable<Member> BindableMembers(ObjectLayout layout, object model)
    {
        var filter = layout.Filter?.PropertyFilter;
        return layout.Members.Where(member => filter?.Invoke(member.Filtered) != false && ObjectLayout.CanReceive(member, model));
    }

    /// <summary>What a member holds. A getter that throws has nothing to send.</summary>
    public static object? ValueOf(Member member, object model)
    {
        if (member.Getter is null)
        {
            throw new NotSupportedException(
                $"'{model.GetType()}' has no property that gives back its constructor's '{member.Name.InCode}', so it cannot be written."
            );
        }

        return member.PeekIn(model);
    }

    public Written Write(ObjectPlan plan) =>
        ProblemWith(plan) is { } problem ? Written.Unwritable(plan, problem) : new(plan, null, [.. Members(plan)]);

    private string? ProblemWith(ObjectPlan plan)
    {
        if (before is null && plan.Layout!.Construction.Create is null)
        {
            return $"'{plan.Type}' cannot be created by binding";
        }

        var isOfOtherType = model.GetType() != plan.Type && model.GetType() != before?.GetType();
        if (isOfOtherType && values.PlanOf(model).Layout is { } derived && derived.Names.Except(plan.Layout!.Names).Any())
        {
            return $"it is a '{model.GetType()}', which would be read back as a '{plan.Type}'";
        }

        return null;
    }

    public IEnumerable<(string Name, Written Value)> Members(Plan plan)
    {
        var isUpdated = !plan.Layout!.IsPositionalRecord && plan.Type.IsInstanceOfType(before);
        var defaults = new MemberDefaults(plan, model, isUpdated ? before : null);
        foreach (var member in BindableMembers(plan.Layout, model))
        {
            if (ModelWriter.IsInQuery(member.Slot, member.Slot.Source) && Read(member, defaults) is { IsLeftOut: false } written)
            {
                yield return (values.NameOf(member.Name), written);
            }
        }
    }

    /// <summary>Null if the member has its value without being sent.</summary>
    private Written? Read(Member member, MemberDefaults defaults)
    {
        var (slot, value) = (member.Slot, ValueOf(member, model));
        if (!defaults.TryGet(member, out var initial))
        {
            var mayBeDefault = value is null && !slot.IsMarkedNullable;
            return mayBeDefault || (value is null && ModelWriter.IsAnonymous(model.GetType())) ? null : Read(slot, value, null);
        }

        var existing = slot.Defaults.IsZero(initial) ? null : initial;
        if (defaults.MustBeSent(member))
        {
            return Read(slot, value, existing);
        }

        if (ReferenceEquals(value, existing) || (existing is null && slot.Defaults.IsZero(value)))
        {
            return null;
        }

        var written = Read(slot, value, existing);
        if (written.HasProblem)
        {
            return defaults.IsLeftByConstructor(member, value) ? null : written;
        }

        // An object with nothing but defaults still has to be made.
        var hasDefault = existing is not null || (!slot.AllowsNull && slot.Plan.IsScalar);
        return hasDefault && written.SameAs(Read(slot, initial, existing)) ? null : written;
    }

    private Written Read(Slot slot, object? value, object? existing) =>
        values.Write(slot.Plan, value, new(slot, depth + 1, existing));
}
