using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Gives a cookie's or a claim's source to every declaration of its member. MVC then binds a controller's property that has it from
/// an interface, makes a nested object for which no key was sent, and infers no other source.
/// </summary>
internal sealed class KeylessMetadataProvider : IBindingMetadataProvider
{
    public void CreateBindingMetadata(BindingMetadataProviderContext context)
    {
        if (KeylessMembers.AttributeOf(context.Key) is not { } attribute)
        {
            return;
        }

        context.BindingMetadata.BinderType = attribute.BinderType;
        context.BindingMetadata.BindingSource = attribute.BindingSource;
        context.BindingMetadata.BinderModelName = (attribute as IModelNameProvider)?.Name;
    }
}
