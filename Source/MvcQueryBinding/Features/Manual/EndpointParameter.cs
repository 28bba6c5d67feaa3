using System.Reflection;
using Microsoft.AspNetCore.Http.Metadata;

namespace MvcQueryBinding.Manual;

/// <summary>Endpoint metadata for one <see cref="Query{T}"/>, <see cref="Route{T}"/> or <see cref="Form{T}"/> parameter.</summary>
internal sealed record EndpointParameter(ParameterInfo Parameter, Type ModelType, BindingSource WrapperSource)
{
    /// <summary>What an attribute such as <c>[FromRoute]</c> on the parameter says, if it has one.</summary>
    public (BindingSource Source, string? Name)? Attribute { get; } =
        Parameter.GetCustomAttributes().Select(Read).FirstOrDefault(read => read is not null);

    public BindingSource Source => Attribute?.Source ?? WrapperSource;

    public static bool IsWrapper(Type? type) =>
        type is { IsGenericType: true }
        && type.Assembly == typeof(EndpointParameter).Assembly
        && type.IsAssignableTo(typeof(IEndpointParameterMetadataProvider));

    public ModelMetadata MetadataFrom(ModelMetadataProvider provider) => provider.GetMetadataForParameter(Parameter, ModelType);

    private static (BindingSource, string?)? Read(Attribute attribute) =>
        attribute switch
        {
            IFromRouteMetadata route => (BindingSource.Path, route.Name),
            IFromQueryMetadata query => (BindingSource.Query, query.Name),
            IFromFormMetadata form => (BindingSource.Form, form.Name),
            _ => null,
        };
}
