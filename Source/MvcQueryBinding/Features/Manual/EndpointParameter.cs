using System.Reflection;

namespace MvcQueryBinding.Manual;

/// <summary>Endpoint metadata for one <see cref="Query{T}"/>, <see cref="Route{T}"/> or <see cref="Form{T}"/> parameter.</summary>
internal sealed record EndpointParameter(ParameterInfo Parameter, Type ModelType, BindingSource Source)
{
    public ModelMetadata MetadataFrom(ModelMetadataProvider provider) => provider.GetMetadataForParameter(Parameter, ModelType);
}
