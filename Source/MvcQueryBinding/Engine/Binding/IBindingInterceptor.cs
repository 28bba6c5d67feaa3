using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Lets the caller of <see cref="RootBinder"/> have a say in every slot of its model, as <c>[FromRequest]</c> does for a JSON body.</summary>
internal interface IBindingInterceptor
{
    /// <summary>Binds a slot, usually by calling its own binder with other pairs.</summary>
    Bound<T> Bind<T>(BindingOperation operation, Slot slot, in Location location, TypeBinder<T> inner);

    /// <summary>Is called when an object's constructor has returned, and before any of its properties is set.</summary>
    void OnConstructed(ModelKey key, object instance);
}
