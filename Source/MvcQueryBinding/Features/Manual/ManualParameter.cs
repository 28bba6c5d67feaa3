using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Binding;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Manual;

/// <summary>A model outside MVC, described as MVC describes an action's parameter.</summary>
internal sealed class ManualParameter
{
    public ManualParameter(BindingServices services, ModelMetadata metadata, BindingInfo info)
    {
        info.TryApplyBindingInfo(metadata);
        CatalogVersion = services.Catalog.Version;
        Metadata = metadata;
        Binder = services.Catalog.BinderFor(metadata);
        Descriptor = new()
        {
            Name = metadata.Name ?? "",
            ParameterType = metadata.ModelType,
            BindingInfo = info,
        };
        Direct = Binder is PlannedModelBinder ours ? new DirectBinding(ours.Root, Descriptor, metadata, Caller.Manual) : null;
    }

    /// <summary>The <see cref="PlanCatalog.Version"/> that it was described by.</summary>
    public int CatalogVersion { get; }

    public ModelMetadata Metadata { get; }

    public IModelBinder Binder { get; }

    /// <summary>Null if the binder is not ours.</summary>
    public DirectBinding? Direct { get; }

    public ParameterDescriptor Descriptor { get; }
}
