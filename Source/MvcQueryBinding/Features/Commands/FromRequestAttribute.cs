using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Commands;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding;

/// <summary>
/// Binds one model from the route, the body and the query. A member with a source attribute is bound only from that source, and
/// a member with the name of a route parameter only from the route. Other members are bound from the form or JSON body, or else
/// from the query.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FromRequestAttribute : Attribute, IBinderTypeProviderMetadata, IFromRouteMetadata
{
    /// <inheritdoc />
    public BindingSource BindingSource => PlannedSource.Request;

    string? IFromRouteMetadata.Name => throw MinimalApiMisuse.Of("[FromRequest]");

    Type IBinderTypeProviderMetadata.BinderType => typeof(RequestModelBinder);
}
