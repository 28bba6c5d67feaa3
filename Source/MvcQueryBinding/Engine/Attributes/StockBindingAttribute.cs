namespace MvcQueryBinding;

/// <summary>Leaves a controller, page, action, parameter or member to stock MVC's binders and value providers.</summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method | AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class StockBindingAttribute : Attribute;
