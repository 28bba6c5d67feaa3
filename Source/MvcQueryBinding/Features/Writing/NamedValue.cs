using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Writing;

/// <summary>
/// A member or an entry of a model that is not of the type which a link's target binds, such as an anonymous object. It
/// is matched with the target by its name, and no default of its own counts.
/// </summary>
/// <param name="Name">What it is called in code.</param>
/// <param name="Key">What it is sent as if the target has nothing of that name.</param>
/// <param name="Slot">How its own model declares it.</param>
/// <param name="Value">The value.</param>
internal sealed record NamedValue(string Name, string Key, Slot Slot, object? Value)
{
    /// <summary>Tells whether its model's own code put the value there. It then need not be writable.</summary>
    private Func<bool>? IsLeftByConstructor { get; init; }

    /// <summary>Null for a model that is neither an object nor a dictionary with names for keys.</summary>
    public static IEnumerable<NamedValue>? AllIn(object model, ModelWriter reader)
    {
        var plan = reader.PlanOf(model);
        if (plan is { KeyInName.Plan.IsText: true, Shape: { } shape, Element: { } element })
        {
            return shape.Entries(model).Select(entry => OfEntry((string)entry.Key, element, entry.Value));
        }

        return plan.IsObject && model is not IWrittenAsOther ? AllIn(model, plan, reader) : null;
    }

    public static IEnumerable<Member> MembersOf(object model, ModelWriter reader) =>
        model is not IWrittenAsOther && reader.PlanOf(model).Layout is { } layout
            ? ObjectWriter.BindableMembers(layout, model)
            : [];

    /// <summary>The target's own plan if the value fits it, and else the value's with the target's delimiter and date format.</summary>
    public Plan PlanFor(Slot target, ModelWriter reader)
    {
        if (Value is null || (target.Plan.Type.IsInstanceOfType(Value) && target.Plan.Type != typeof(object)))
        {
            return target.Plan;
        }

        var declared = Slot.Plan.Type == typeof(object) ? Value.GetType() : Slot.Plan.Type;
        return target == Slot && declared == Slot.Plan.Type
            ? Slot.Plan
            : reader.PlanOf(Value, declared, PlanHints.Of(target.Declaration));
    }

    /// <summary>What to send to <paramref name="target"/>, or null if sending nothing is best.</summary>
    public Written? ReadFor(Slot target, ModelWriter reader, int depth)
    {
        if (IsBetterLeftOut(target))
        {
            return null;
        }

        var written = Read(target, reader, depth);
        var isOwnDefault = written.HasProblem && IsLeftByConstructor?.Invoke() == true;
        return written.IsLeftOut || isOwnDefault ? null : written;
    }

    private static NamedValue OfEntry(string name, Slot slot, object? value) =>
        new(name, name.AsSpan().ContainsAny('.', '[') ? $"[{name}]" : name, slot, value);

    private static IEnumerable<NamedValue> AllIn(object model, Plan plan, ModelWriter reader)
    {
        if (reader.BaseThatLists(model) is { Discriminator: { Name.Written: var key } discriminator } listed)
        {
            yield return new(key, key, discriminator, listed.VariantOf(model)!.Name);
        }

        var defaults = new MemberDefaults(plan, model, updated: null);
        foreach (var member in MembersOf(model, reader).Where(one => LinkTarget.IsInUrl(one.Slot, one.Slot.Source)))
        {
            var value = ObjectWriter.ValueOf(member, model);
            var name = member.Slot.Source == BindingSource.Path ? member.Name.Declared : reader.NameOf(member.Name);
            yield return new(member.Name.Declared, name, member.Slot, value)
            {
                IsLeftByConstructor = () => defaults.IsLeftByConstructor(member, value),
            };
        }
    }

    /// <summary>A null only has to be sent to clear a member's default, and a blank would be refused where null is.</summary>
    private bool IsBetterLeftOut(Slot target)
    {
        object? Default() => AppCode.TryRun(() => target.Defaults.WhenAbsent(target.Defaults.Initialiser?.Invoke(null)));

        if (Slot.Plan.IsNull(Value))
        {
            return target == Slot || target is not { IsMember: true, IsMarkedNullable: true } || Default() is null;
        }

        return Value is "" && target != Slot && target.IsMarkedNonNull && Default() is "";
    }

    private Written Read(Slot target, ModelWriter reader, int depth)
    {
        reader.CheckDepth(depth);
        var plan = PlanFor(target, reader);
        if (plan == target.Plan)
        {
            return reader.Write(target, Value, depth);
        }

        var isOneValue = plan is { StandsForValue: true } && !ModelWriter.IsAnonymous(plan.Type);
        if (target.Plan.IsObject && !isOneValue && AllIn(Value!, reader) is { } values)
        {
            return new(target.Plan, null, [.. ReadMembers(values, target.Plan, reader, depth)]);
        }

        if (target.Plan is { IsList: true, Element: { Plan.IsObject: true } row } && plan.IsList)
        {
            var rows = plan.Shape!.Entries(Value!).Select(entry => new NamedValue("", "", plan.Element!, entry.Value));
            return new(target.Plan, null, [.. rows.Select(one => ("", one.Read(row, reader, depth + 1)))]);
        }

        return reader.Write(plan, Value, new(Slot: null, depth));
    }

    private static IEnumerable<(string, Written)> ReadMembers(
        IEnumerable<NamedValue> values,
        Plan target,
        ModelWriter reader,
        int depth
    )
    {
        foreach (var value in values)
        {
            var member = target.Children.FirstOrDefault(slot => slot.Name?.Answers(value.Name) == true);
            if (value.ReadFor(member ?? value.Slot, reader, depth + 1) is { } written)
            {
                yield return (member is null ? value.Key : reader.NameOf(member.Name!), written);
            }
        }
    }
}
