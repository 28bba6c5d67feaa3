using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Chooses the binder for a slot that takes files. Ours only sees them if the form is among the model's value providers.
/// For a model that is bound from elsewhere, MVC's binder is needed, because it goes to the form by itself.
/// </summary>
internal sealed class FormOnlyBinder<T>(TypeBinder<T> ours, TypeBinder<T> stock) : TypeBinder<T>
{
    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        if (ValueProviderList.HasForm(operation.Providers))
        {
            return ours.Bind(operation, location);
        }

        return stock.Bind(operation, location with { Node = default });
    }
}
