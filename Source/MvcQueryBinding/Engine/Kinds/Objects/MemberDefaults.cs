using System.Collections;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Tells the writer what each member of an object would hold after binding, if nothing were sent for that member.</summary>
/// <param name="plan">The object's type.</param>
/// <param name="model">The object that is being written.</param>
/// <param name="updated">The object that binding would change, if it would make no new one.</param>
internal sealed class MemberDefaults(Plan plan, object model, object? updated)
{
    // An initialiser may depend on the constructor's arguments, and a constructor may reject any but real ones.
    private Lazy<object?> Sample => field ??= new(() => Construct(leftOut: null));

    public bool MustBeSent(Member member) => member.Slot.IsBindRequired || (member.MustBePresent && updated is null);

    /// <summary>False if that cannot be known. An anonymous object has no defaults, since it is not what will be bound.</summary>
    public bool TryGet(Member member, out object? value)
    {
        value = null;
        if (ModelWriter.IsAnonymous(plan.Type))
        {
            return false;
        }

        if (updated is not null)
        {
            value = member.PeekIn(updated);
            return true;
        }

        var isProperty = member.Argument < 0;
        if (isProperty && Sample.Value is null)
        {
            return false;
        }

        var initial = isProperty ? member.PeekIn(Sample.Value) : null;
        value = AppCode.TryRun(() => member.Slot.Defaults.WhenAbsent(initial));
        return true;
    }

    /// <summary>Whether the object's own code put the value there, as in <c>Shape = shape ?? new Circle()</c>.</summary>
    public bool IsLeftByConstructor(Member member, object? value)
    {
        var left = member.PeekIn(updated ?? Construct(leftOut: member));
        return AppCode.TryRun(() => ObjectCopies.HaveSameState(left, value)) is true;
    }

    /// <summary>A constructor may change what it is given, and writing must not change the model.</summary>
    private static object? CopyOf(Slot slot, object? value)
    {
        if (slot.Plan.IsNull(value))
        {
            return slot.Defaults.Zero;
        }

        if (slot.Plan.Shape is { CanBuild: true } shape && value is IEnumerable elements)
        {
            return shape.From(elements);
        }

        return slot.Plan.IsObject ? ObjectCopies.Clone(value) : value;
    }

    private object? Construct(Member? leftOut) =>
        AppCode.TryRun(() =>
        {
            var arguments = plan.Layout!.DefaultArguments();
            var passed = plan.Layout.Members.Where(member => member is { Argument: >= 0, Getter: not null } && member != leftOut);
            foreach (var member in passed)
            {
                arguments[member.Argument] = CopyOf(member.Slot, member.Getter!(model));
            }

            return plan.Layout.Construction.Create?.Invoke(arguments);
        });
}
