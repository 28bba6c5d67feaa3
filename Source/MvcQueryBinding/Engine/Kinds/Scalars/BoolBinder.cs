using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Adds the two ways to send a bool that no other value has.</summary>
internal sealed class BoolBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> ConvertWhole(RequestReader reader, ModelKey key, Pair pair, string attempted)
    {
        // A key without an equals sign, as in ?verbose, is a switch that is on.
        if (pair.Kind == PairKind.Bare && !Slot.AllowsNull)
        {
            return new Bound<T>((T)(object)true);
        }

        return base.ConvertWhole(reader, key, pair, attempted);
    }

    protected override Bound<T> ConvertSeveral(RequestReader reader, ModelKey key, List<Pair> pairs, string attempted)
    {
        // Razor follows each checkbox with a hidden "false", so a ticked one always sends both.
        if (pairs is [{ Value: "true", Origin: Origin.Form } ticked, { Value: "false" }])
        {
            pairs = [ticked];
        }

        return base.ConvertSeveral(reader, key, pairs, attempted);
    }
}
