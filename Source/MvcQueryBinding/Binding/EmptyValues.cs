using System.Runtime.CompilerServices;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

internal static class EmptyValues
{
    /// <summary>An empty value is null where null is expected, else the declared default, else an error.</summary>
    [MethodImpl(Cold.Path)]
    public static Bound<T> Bind<T>(RequestReader reader, Slot slot, ModelKey key, string attempted) =>
        slot is { IsMarkedNonNull: true, IsRequired: false } && slot.Defaults.ForEmptyValue() is T declared
            ? new Bound<T>(declared)
        : slot.AllowsNull ? BindingStatus.Set
        : reader.RefuseEmpty(slot, key, attempted);
}
