namespace MvcQueryBinding;

/// <summary>
/// Binds a controller, page, action, parameter or member with MVC's own binders and value providers, as if this library were
/// not installed.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class StockBindingAttribute : Attribute;
