using MvcQueryBinding.Routing;

namespace MvcQueryBinding;

/// <summary>
/// Binds a dictionary to the variables of the template that matched, without <c>controller</c> and <c>action</c>.
/// An optional variable that is absent is left out.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter | AttributeTargets.Property)]
public sealed class FromRouteVariablesAttribute : Attribute, IBinderTypeProviderMetadata
{
    private static readonly BindingSource Source = new("RouteVariables", "Route variables", isGreedy: true, isFromRequest: false);

    /// <inheritdoc />
    public BindingSource BindingSource => Source;

    Type IBinderTypeProviderMetadata.BinderType => typeof(RouteVariablesBinder);
}
