using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>An empty value leaves the bytes as they are, as in MVC: a form sends one for a row version that it does not have.</summary>
internal sealed class BytesBinder<T>(Slot slot, ScalarPlan plan) : ScalarBinder<T>(slot, plan)
{
    protected override Bound<T> ConvertWhole(RequestReader reader, ModelKey key, Pair pair, string attempted) =>
        pair.Value.Length == 0 ? BindingStatus.Failed : base.ConvertWhole(reader, key, pair, attempted);
}
