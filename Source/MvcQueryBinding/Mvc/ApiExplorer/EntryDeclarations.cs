using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>
/// Generators and filters find an entry's attributes and comments through its property or parameter, and NSwag takes the type
/// from there too. An input that is sent as another type than it is declared with therefore gets a stand-in for its property.
/// </summary>
internal sealed class EntryDeclarations(ApiInput input, ModelMetadataProvider metadata)
{
    private bool IsSentAsText => input.IsJson || input.IsMatrixList;

    public ApiParameterDescription CreateEntry(ApiParameterRouteInfo? route, Type type)
    {
        var entry = input.Describe(metadata, route, type);
        if (entry.ModelMetadata.PropertyName is not null)
        {
            return entry;
        }

        // Swashbuckle finds a <param> comment only through the parameter itself.
        var hasMisleadingLimits = IsSentAsText && input.Attributes.OfType<ValidationAttribute>().Any();
        if (input.MethodParameter is { } parameter && !NSwagComments.IsPresent && !hasMisleadingLimits)
        {
            entry.ParameterDescriptor = new ControllerParameterDescriptor
            {
                Name = entry.ParameterDescriptor.Name,
                ParameterType = type,
                ParameterInfo = parameter,
            };
            RequiredEntries.Set(entry, input.IsRequired);
            return entry;
        }

        entry.ModelMetadata = CreateStandIn(type);
        return entry;
    }

    /// <summary>Makes the description and the limits on a constructor's parameter visible, since generators only look at the property.</summary>
    public void AddConstructorParameter(ApiParameterDescription entry)
    {
        var declaration = input.Slot.Declaration;
        if (entry.ModelMetadata?.ContainerType != declaration.Named.ContainerType || input.Property is null)
        {
            return;
        }

        var attributes = declaration.Parameter?.GetCustomAttributes() ?? [];
        if (attributes.Any(attribute => attribute is DescriptionAttribute or DisplayAttribute or ValidationAttribute))
        {
            entry.ModelMetadata = CreateStandIn(entry.Type);
        }
    }

    private ModelMetadata CreateStandIn(Type type)
    {
        var attributes = EmittedType.AttributesOf(input.Slot).Where(attribute => StillApplies(attribute.AttributeType)).ToArray();
        var owner = new EmittedType(GetOwnerName(), attributes);
        var name = input.Property?.Name ?? input.Slot.Name?.InCode ?? "Value";
        owner.AddProperty(name, type, attributes.Select(EmittedType.Copy), GetDescription());
        return metadata.GetMetadataForProperty(owner.Create().GetProperty(name)!, type);
    }

    private string GetOwnerName()
    {
        // Swashbuckle finds a property's comment by its owner's name, but NSwag would confuse two types of one name.
        if (input.Property?.DeclaringType is { IsGenericType: false, FullName: { } name } && !NSwagComments.IsPresent)
        {
            return name.Replace('+', '.');
        }

        return EmittedType.MakeUnique("Parameters");
    }

    private string? GetDescription()
    {
        var declared = input.Description ?? NSwagComments.Of(input);
        return input.IsMatrixList ? $"{declared} A JSON array.".TrimStart() : declared;
    }

    private bool StillApplies(Type attribute)
    {
        if (attribute == typeof(RequiredAttribute) || attribute == typeof(BindRequiredAttribute))
        {
            return input.IsRequired;
        }

        // The limits of a list say nothing of the length of its text.
        if (attribute.IsAssignableTo(typeof(ValidationAttribute)) || attribute == typeof(DefaultValueAttribute))
        {
            return !IsSentAsText;
        }

        return EmittedType.FitsAnyProperty(attribute);
    }
}
