using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Passes a slot to the request's <see cref="IBindingInterceptor"/>. It is the outermost decorator, and only composed if there is one.</summary>
internal sealed class InterceptedBinder<T>(Slot slot, TypeBinder<T> inner) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location) =>
        operation.Request.Interceptor!.Bind(operation, slot, location, inner);
}
