using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>Files are found by key in our form. For a model that is bound from elsewhere, only MVC's binder goes to the form by itself.</summary>
internal sealed class FormOnlyBinder<T>(TypeBinder<T> ours, TypeBinder<T> stock) : TypeBinder<T>
{
    protected override Bound<T> Read(RequestReader reader, in Scope scope) =>
        ValueProviderList.HasForm(reader.Providers)
            ? ours.Bind(reader, scope)
            : stock.Bind(reader, scope with { Node = default });
}
