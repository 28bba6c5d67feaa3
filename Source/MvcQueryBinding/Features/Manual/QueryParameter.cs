using System.Reflection;

namespace MvcQueryBinding.Manual;

/// <summary>Endpoint metadata for one <see cref="Query{T}"/> parameter.</summary>
internal sealed record QueryParameter(ParameterInfo Parameter, Type ModelType)
{
    public ModelMetadata MetadataFrom(ModelMetadataProvider provider) => provider.GetMetadataForParameter(Parameter, ModelType);
}
