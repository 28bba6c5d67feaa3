using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Says whether an entry of ApiExplorer's is required, in a way that every generator follows. Swashbuckle goes by the attributes
/// if the entry has a controller's descriptor, and by <see cref="ApiParameterDescription.IsRequired"/> if it has any other.
/// </summary>
internal static class RequiredEntries
{
    public static bool IsRequired(ApiParameterDescription entry) =>
        entry.IsRequired || AttributesOf(entry).Any(IsRequiredAttribute);

    public static void Set(ApiParameterDescription entry, bool isRequired)
    {
        entry.IsRequired = isRequired;

        // An app's filter may cast the descriptor, so it is only replaced where the attributes would mislead.
        if (entry.ParameterDescriptor is not ControllerParameterDescriptor descriptor || AttributesAgree(entry))
        {
            return;
        }

        entry.ParameterDescriptor = new PlainDescriptor(descriptor.ParameterInfo)
        {
            Name = descriptor.Name,
            ParameterType = descriptor.ParameterType,
            BindingInfo = descriptor.BindingInfo,
        };
    }

    private static bool AttributesAgree(ApiParameterDescription entry)
    {
        if (entry.Source == BindingSource.Path)
        {
            return true;
        }

        // Only some versions of Swashbuckle count C#'s required keyword.
        var attributes = AttributesOf(entry).ToArray();
        if (!entry.IsRequired && attributes.OfType<RequiredMemberAttribute>().Any())
        {
            return false;
        }

        return attributes.Any(IsRequiredAttribute) == entry.IsRequired;
    }

    private static bool IsRequiredAttribute(object attribute) => attribute is RequiredAttribute or BindRequiredAttribute;

    /// <summary>The attributes that Swashbuckle goes by.</summary>
    private static IEnumerable<object> AttributesOf(ApiParameterDescription entry)
    {
        if (entry.ParameterDescriptor is not ControllerParameterDescriptor descriptor)
        {
            return [];
        }

        if (entry.ModelMetadata is { MetadataKind: ModelMetadataKind.Property } property)
        {
            return Declaration.OwnAttributes(property);
        }

        return descriptor.ParameterInfo.GetCustomAttributes();
    }

    private sealed class PlainDescriptor(ParameterInfo parameter) : ParameterDescriptor, IParameterInfoParameterDescriptor
    {
        public ParameterInfo ParameterInfo => parameter;
    }
}
