using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Adds the ways to send a bool that no other value has.</summary>
internal sealed class BoolBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        // Razor follows each checkbox with a hidden "false", so a ticked one always sends both.
        if (
            location.Node.Cursors
            is not [
                { IsValue: true, Pair: { Value: "true", Origin: Origin.Form } ticked },
                { IsValue: true, Pair: { Value: "false" } hidden },
            ]
        )
        {
            return base.Read(operation, location);
        }

        BindingOperation.MarkBound(ticked, location.Key);
        BindingOperation.MarkBound(hidden, location.Key);
        operation.State.Record(location.Key, [ticked.Value, hidden.Value]);
        return ConvertWhole(operation, location, ticked, attempted: ticked.Value);
    }

    protected override Bound<T> ConvertWhole(BindingOperation operation, in Location location, Pair pair, string attempted)
    {
        // A key without an equals sign, as in ?verbose, is a switch that is on.
        if ((pair.Kind == PairKind.Bare && !Slot.AllowsNull) || IsTickedCheckbox(pair))
        {
            return new Bound<T>((T)(object)true);
        }

        return base.ConvertWhole(operation, location, pair, attempted);
    }

    protected override string? RawValueOf(ModelKey key, Pair pair, Bound<T> bound)
    {
        var isSwitchedOn = bound.Value is true && (pair.Kind == PairKind.Bare || IsTickedCheckbox(pair));
        return isSwitchedOn ? "true" : base.RawValueOf(key, pair, bound);
    }

    /// <summary>A link that is made from a ticked checkbox and its hidden field joins the two values.</summary>
    private static bool IsTickedCheckbox(Pair pair) => pair.Value.Equals("true,false", StringComparison.OrdinalIgnoreCase);
}
