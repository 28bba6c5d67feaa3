using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;

namespace MvcQueryBinding.Manual;

/// <summary>A model outside MVC, described as MVC describes an action's parameter.</summary>
internal sealed class ManualParameter
{
    public ManualParameter(BindingServices services, ModelMetadata metadata, BindingInfo info)
    {
        info.TryApplyBindingInfo(metadata);
        (Metadata, Binder) = (metadata, services.Catalog.BinderFor(metadata));
        Descriptor = new()
        {
            Name = metadata.Name ?? "",
            ParameterType = metadata.ModelType,
            BindingInfo = info,
        };
    }

    public ModelMetadata Metadata { get; }

    public IModelBinder Binder { get; }

    public ParameterDescriptor Descriptor { get; }
}
