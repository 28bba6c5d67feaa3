using System.Reflection;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Gives a cookie's or a claim's source to every declaration of its member. MVC only looks at the first attribute on the one
/// declaration that it binds, and would otherwise let a key set the member.
/// </summary>
internal sealed class KeylessMetadataProvider : IBindingMetadataProvider
{
    public void CreateBindingMetadata(BindingMetadataProviderContext context)
    {
        if (FindAttribute(context) is not { } attribute)
        {
            return;
        }

        context.BindingMetadata.BinderType = attribute.BinderType;
        context.BindingMetadata.BindingSource = attribute.BindingSource;
        context.BindingMetadata.BinderModelName = (attribute as IModelNameProvider)?.Name;
    }

    private static IKeylessAttribute? FindAttribute(BindingMetadataProviderContext context)
    {
        var key = context.Key;
        var owner = key.ContainerType ?? (key.ParameterInfo?.Member as ConstructorInfo)?.DeclaringType;
        if (owner is null || key.Name is null)
        {
            return context.ParameterAttributes?.OfType<IKeylessAttribute>().FirstOrDefault();
        }

        return KeylessMembers.Of(owner).GetValueOrDefault(key.Name);
    }
}
