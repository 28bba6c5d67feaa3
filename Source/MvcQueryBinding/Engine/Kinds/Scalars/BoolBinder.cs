using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Adds the ways to send a bool that no other value has.</summary>
internal sealed class BoolBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> ConvertWhole(BindingOperation operation, in Location location, Pair pair, string attempted)
    {
        // A key without an equals sign, as in ?verbose, is a switch that is on.
        if ((pair.Kind == PairKind.Bare && !Slot.AllowsNull) || IsTickedCheckbox(pair))
        {
            return new Bound<T>((T)(object)true);
        }

        return base.ConvertWhole(operation, location, pair, attempted);
    }

    protected override Bound<T> ConvertSeveral(
        BindingOperation operation,
        in Location location,
        List<Pair> pairs,
        string attempted
    )
    {
        return base.ConvertSeveral(operation, location, IsTickedCheckbox(pairs) ? [pairs[0]] : pairs, attempted);
    }

    protected override string? RawValueOf(ModelKey key, Pair pair, Bound<T> bound)
    {
        var isSwitchedOn = bound.Value is true && (pair.Kind == PairKind.Bare || IsTickedCheckbox(pair));
        return isSwitchedOn ? "true" : base.RawValueOf(key, pair, bound);
    }

    protected override void ShowChosen(BindingOperation operation, ModelKey key, List<Pair> pairs, Bound<T> bound)
    {
        if (!IsTickedCheckbox(pairs))
        {
            base.ShowChosen(operation, key, pairs, bound);
        }
    }

    /// <summary>Razor follows each checkbox with a hidden "false", so a ticked one always sends both.</summary>
    private static bool IsTickedCheckbox(List<Pair> pairs) =>
        pairs is [{ Value: "true", Origin: Origin.Form }, { Value: "false" }];

    /// <summary>A link that is made from such a request joins the two values.</summary>
    private static bool IsTickedCheckbox(Pair pair) => pair.Value.Equals("true,false", StringComparison.OrdinalIgnoreCase);
}
