using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a byte array from one text.</summary>
internal sealed class BytesBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> ConvertWhole(BindingOperation operation, in Location location, Pair pair, string attempted)
    {
        // An empty value leaves the bytes as they are, as in MVC: a form sends one for a row version that it does not have.
        // Failing without an error sets nothing, and unlike an absent value it is still recorded in ModelState.
        if (pair.Value.Length == 0)
        {
            return BindingStatus.Failed;
        }

        return base.ConvertWhole(operation, location, pair, attempted);
    }
}
