using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Commands;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Sources;

namespace MvcQueryBinding;

/// <summary>
/// Binds one flat model from the whole request. A member that names a source comes only from there, and one named as a
/// variable of the template only from the route. The others come from the form or the JSON body, and then the query.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FromRequestAttribute : Attribute, IBinderTypeProviderMetadata, IFromRouteMetadata
{
    /// <inheritdoc />
    public BindingSource BindingSource => PlannedSource.Request;

    string? IFromRouteMetadata.Name => throw MinimalApiMisuse.Of("[FromRequest]");

    Type IBinderTypeProviderMetadata.BinderType => typeof(RequestModelBinder);
}
