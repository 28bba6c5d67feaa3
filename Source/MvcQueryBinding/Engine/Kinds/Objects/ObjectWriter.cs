using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Writes, for <see cref="ObjectPlan"/>, the members of one object that differ from what binding would give them anyway.</summary>
/// <param name="writer">Writes each member's value.</param>
/// <param name="model">The object.</param>
/// <param name="before">What its slot holds before binding.</param>
/// <param name="depth">How deep it lies.</param>
internal sealed class ObjectWriter(ModelWriter writer, object model, object? before, int depth)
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

    public Written Write(ObjectPlan plan)
    {
        if (FindProblem(plan) is { } problem)
        {
            return Written.Unwritable(plan, problem);
        }

        return new(plan, null, [.. WriteMembers(plan)]);
    }

    private string? FindProblem(ObjectPlan plan)
    {
        if (before is null && plan.Layout!.Construction.Create is null)
        {
            return $"'{plan.Type}' cannot be created by binding";
        }

        var isOfOtherType = model.GetType() != plan.Type && model.GetType() != before?.GetType();
        if (isOfOtherType && writer.PlanOf(model).Layout is { } derived && derived.Names.Except(plan.Layout!.Names).Any())
        {
            return $"it is a '{model.GetType()}', which would be read back as a '{plan.Type}'";
        }

        return null;
    }

    public IEnumerable<(string Name, Written Value)> WriteMembers(Plan plan)
    {
        var isUpdated = !plan.Layout!.IsPositionalRecord && plan.Type.IsInstanceOfType(before);
        var defaults = new MemberDefaults(plan, model, isUpdated ? before : null);
        foreach (var member in BindableMembers(plan.Layout, model))
        {
            if (!ModelWriter.IsInQuery(member.Slot, member.Slot.Source))
            {
                continue;
            }

            if (WriteMember(member, defaults) is { IsLeftOut: false } written)
            {
                yield return (writer.NameOf(member.Name), written);
            }
        }
    }

    /// <summary>Returns null if the member would have its value without being sent.</summary>
    private Written? WriteMember(Member member, MemberDefaults defaults)
    {
        var slot = member.Slot;
        var value = ValueOf(member, model);
        if (!defaults.TryGet(member, out var initial))
        {
            var leavesOutNull = value is null && (!slot.IsMarkedNullable || ModelWriter.IsAnonymous(model.GetType()));
            return leavesOutNull ? null : WriteValue(slot, value, existing: null);
        }

        var existing = slot.Defaults.IsZero(initial) ? null : initial;
        if (defaults.MustBeSent(member))
        {
            return WriteValue(slot, value, existing);
        }

        if (ReferenceEquals(value, existing) || (existing is null && slot.Defaults.IsZero(value)))
        {
            return null;
        }

        var written = WriteValue(slot, value, existing);
        if (written.HasProblem)
        {
            return defaults.IsLeftByConstructor(member, value) ? null : written;
        }

        // Where binding would leave null, even an object with nothing but defaults has to be sent, so that it is made.
        var hasDefault = existing is not null || (!slot.AllowsNull && slot.Plan.IsScalar);
        var equalsDefault = hasDefault && written.SameAs(WriteValue(slot, initial, existing));
        return equalsDefault ? null : written;
    }

    private Written WriteValue(Slot slot, object? value, object? existing) =>
        writer.Write(slot.Plan, value, new WriteSite(slot, depth + 1, existing));
}
