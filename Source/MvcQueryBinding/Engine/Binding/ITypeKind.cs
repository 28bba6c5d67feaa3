using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>One kind of type: it describes the types that are of this kind, and makes their binders.</summary>
internal interface ITypeKind : IPlanFactory
{
    /// <summary>The binder for a slot whose values are <typeparamref name="T"/>, or null if it is of another kind.</summary>
    TypeBinder<T>? CreateBinder<T>(Slot slot, BinderComposer composer);
}
