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
    /// <summary>Tells whether the model's own constructor put the value there. Such a value is left out if it cannot be written.</summary>
    private Func<bool>? IsLeftByConstructor { get; init; }

    /// <summary>Null for a model that is neither an object nor a dictionary with names for keys.</summary>
    public static IEnumerable<NamedValue>? AllIn(object model, ModelWriter writer)
    {
        var plan = writer.PlanOf(model);
        if (plan is { KeyInName.Plan.IsText: true, Shape: { } shape, Element: { } element })
        {
            return shape.Entries(model).Select(entry => OfEntry((string)entry.Key, element, entry.Value));
        }

        if (!plan.IsObject || model is IWrittenAsOther)
        {
            return null;
        }

        return AllInObject(model, plan, writer);
    }

    public static IEnumerable<Member> MembersOf(object model, ModelWriter writer)
    {
        if (model is IWrittenAsOther || writer.PlanOf(model).Layout is not { } layout)
        {
            return [];
        }

        return ObjectWriter.BindableMembers(layout, model);
    }

    /// <summary>The target's own plan if the value fits it, and else the value's with the target's delimiter and date format.</summary>
    public Plan PlanFor(Slot target, ModelWriter writer)
    {
        if (Value is null || (target.Plan.Type.IsInstanceOfType(Value) && target.Plan.Type != typeof(object)))
        {
            return target.Plan;
        }

        var declared = Slot.Plan.Type == typeof(object) ? Value.GetType() : Slot.Plan.Type;
        if (target == Slot && declared == Slot.Plan.Type)
        {
            return Slot.Plan;
        }

        return writer.PlanOf(Value, declared, PlanHints.Of(target.Declaration));
    }

    /// <summary>What to send to <paramref name="target"/>, or null if sending nothing is best.</summary>
    public Written? WriteFor(Slot target, ModelWriter writer, int depth)
    {
        if (IsBetterLeftOut(target))
        {
            return null;
        }

        var written = Write(target, writer, depth);
        var isOwnDefault = written.HasProblem && IsLeftByConstructor?.Invoke() == true;
        return written.IsLeftOut || isOwnDefault ? null : written;
    }

    private static NamedValue OfEntry(string name, Slot slot, object? value)
    {
        var key = name.AsSpan().ContainsAny('.', '[') ? $"[{name}]" : name;
        return new NamedValue(name, key, slot, value);
    }

    private static IEnumerable<NamedValue> AllInObject(object model, Plan plan, ModelWriter writer)
    {
        if (writer.BaseThatLists(model) is { Discriminator: { } discriminator } listed)
        {
            var key = discriminator.Name!.Written;
            yield return new(key, key, discriminator, listed.VariantOf(model)!.Name);
        }

        var defaults = new MemberDefaults(plan, model, updated: null);
        foreach (var member in MembersOf(model, writer).Where(member => LinkTarget.IsInUrl(member.Slot, member.Slot.Source)))
        {
            var value = ObjectWriter.ValueOf(member, model);
            var name = member.Slot.Source == BindingSource.Path ? member.Name.Declared : writer.NameOf(member.Name);
            yield return new(member.Name.Declared, name, member.Slot, value)
            {
                IsLeftByConstructor = () => defaults.IsLeftByConstructor(member, value),
            };
        }
    }

    private bool IsBetterLeftOut(Slot target)
    {
        object? GetTargetDefault() => AppCode.TryRun(() => target.Defaults.WhenAbsent(target.Defaults.Initialiser?.Invoke(null)));

        // A null only has to be sent to clear the default of a nullable member.
        if (Slot.Plan.IsNull(Value))
        {
            var isNullableMemberOfTarget = target != Slot && target is { IsMember: true, IsMarkedNullable: true };
            return !isNullableMemberOfTarget || GetTargetDefault() is null;
        }

        // An empty string would be rejected wherever null is, so it is left out if the target's default is empty too.
        return Value is "" && target != Slot && target.IsMarkedNonNull && GetTargetDefault() is "";
    }

    private Written Write(Slot target, ModelWriter writer, int depth)
    {
        writer.CheckDepth(depth);
        var plan = PlanFor(target, writer);
        if (plan == target.Plan)
        {
            return writer.Write(target, Value, depth);
        }

        var isOneValue = plan is { Wrapper.StandsForValue: true } && !ModelWriter.IsAnonymous(plan.Type);
        if (target.Plan.IsObject && !isOneValue && AllIn(Value!, writer) is { } values)
        {
            return new Written(target.Plan, null, [.. WriteMembers(values, target.Plan, writer, depth)]);
        }

        if (target.Plan is { IsList: true, Element: { Plan.IsObject: true } row } && plan.IsList)
        {
            var rows = plan.Shape!.Entries(Value!).Select(entry => new NamedValue("", "", plan.Element!, entry.Value));
            return new Written(target.Plan, null, [.. rows.Select(value => ("", value.Write(row, writer, depth + 1)))]);
        }

        return writer.Write(plan, Value, new(Slot: null, depth));
    }

    private static IEnumerable<(string, Written)> WriteMembers(
        IEnumerable<NamedValue> values,
        Plan target,
        ModelWriter writer,
        int depth
    )
    {
        foreach (var value in values)
        {
            var member = target.Children.FirstOrDefault(slot => slot.Name?.Matches(value.Name) == true);
            if (value.WriteFor(member ?? value.Slot, writer, depth + 1) is { } written)
            {
                yield return (member is null ? value.Key : writer.NameOf(member.Name!), written);
            }
        }
    }
}
