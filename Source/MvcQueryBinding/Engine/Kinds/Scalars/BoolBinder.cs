using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Adds the two ways to send a bool that no other value has.</summary>
internal sealed class BoolBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> ConvertWhole(RequestReader reader, ModelKey key, Pair pair, string attempted) =>
        pair.Kind == PairKind.Bare && !Slot.AllowsNull ? new((T)(object)true) : base.ConvertWhole(reader, key, pair, attempted);

    // Razor follows each checkbox with a hidden "false", so a ticked one always sends both.
    protected override Bound<T> ConvertSeveral(RequestReader reader, ModelKey key, List<Pair> pairs, string attempted) =>
        base.ConvertSeveral(
            reader,
            key,
            pairs is [{ Value: "true", Origin: Origin.Form } ticked, { Value: "false" }] ? [ticked] : pairs,
            attempted
        );
}
