using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Adds the ways to send a bool that no other value has.</summary>
internal sealed class BoolBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        // Perf: every ticked checkbox of an edit form comes here, and is spared the lists that other repeated values need.
        if (
            location.Node.Cursors is not [{ IsValue: true, Pair: var ticked }, { IsValue: true, Pair: var hidden }]
            || !IsTickedCheckbox(ticked, hidden)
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

    protected override Bound<T> ConvertSeveral(
        BindingOperation operation,
        in Location location,
        List<Pair> pairs,
        string attempted
    ) => base.ConvertSeveral(operation, location, WithoutHiddenField(pairs), attempted);

    protected override void ShowChosen(BindingOperation operation, ModelKey key, List<Pair> pairs, Bound<T> bound) =>
        base.ShowChosen(operation, key, WithoutHiddenField(pairs), bound);

    protected override string? RawValueOf(ModelKey key, Pair pair, Bound<T> bound)
    {
        if (pair.Value is "true" or "false")
        {
            return pair.Value;
        }

        var isSwitchedOn = bound.Value is true && (pair.Kind == PairKind.Bare || IsTickedCheckbox(pair));
        return isSwitchedOn ? "true" : base.RawValueOf(key, pair, bound);
    }

    private static List<Pair> WithoutHiddenField(List<Pair> pairs) =>
        pairs is [var first, var second] && IsTickedCheckbox(first, second) ? [first] : pairs;

    /// <summary>Razor follows each checkbox with a hidden "false", so a ticked one always sends both.</summary>
    private static bool IsTickedCheckbox(Pair first, Pair second) =>
        first is { Value: "true", Origin: Origin.Form } && second.Value == "false";

    /// <summary>A link that is made from a ticked checkbox and its hidden field joins the two values.</summary>
    private static bool IsTickedCheckbox(Pair pair) => pair.Value.Equals("true,false", StringComparison.OrdinalIgnoreCase);
}
