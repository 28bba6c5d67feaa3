using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Everything that declares one value, which a <see cref="Slot"/> is made from. A member can be declared by constructor
/// parameters and by a property at once, and what any of them says counts.
/// </summary>
/// <param name="parts">First the one that receives the value, and last the property if there is one.</param>
internal sealed class Declaration(params ModelMetadata[] parts)
{
    // ModelMetadata.Identity is protected, but it is the only way back to the parameter or property that metadata describes.
    private static readonly PropertyInfo Identity = typeof(ModelMetadata).GetProperty(
        nameof(Identity),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    public IReadOnlyList<ModelMetadata> Parts => parts;

    /// <summary>The part that is given the bound value: a parameter, or else the property.</summary>
    public ModelMetadata Receiver => parts[0];

    /// <summary>The part whose name the member goes by.</summary>
    public ModelMetadata Named => parts[^1].MetadataKind == ModelMetadataKind.Property ? parts[^1] : Receiver;

    public ParameterInfo? Parameter { get; } = IdentityOf(parts[0]).ParameterInfo;

    /// <summary>A cookie or a claim, whatever the metadata says. Otherwise the first source that a part names.</summary>
    public BindingSource? Source { get; } =
        parts
            .Select(part => KeylessMembers.AttributeOf(IdentityOf(part))?.BindingSource)
            .Concat(parts.Select(part => part.BindingSource))
            .FirstOrDefault(source => source is not null);

    /// <summary>The parts that have a say in binding. A part that names another source than <see cref="Source"/> has none.</summary>
    public IEnumerable<ModelMetadata> BindingParts =>
        parts.Where(part => part.BindingSource is null || part.BindingSource == Source);

    /// <summary>The attributes on the parts themselves, without those of the value's type.</summary>
    public IReadOnlyList<object> Attributes { get; } = [.. parts.SelectMany(OwnAttributes)];

    public NullabilityState Nullability
    {
        get
        {
            if (Receiver.ModelType.IsValueType)
            {
                return Receiver.IsNullableValueType ? NullabilityState.Nullable : NullabilityState.NotNull;
            }

            var identity = IdentityOf(Receiver);
            if (identity.ParameterInfo is { } parameter)
            {
                return new NullabilityInfoContext().Create(parameter).ReadState;
            }

            if (identity.PropertyInfo is { } property)
            {
                return new NullabilityInfoContext().Create(property).ReadState;
            }

            return NullabilityState.Unknown;
        }
    }

    public static ModelMetadataIdentity IdentityOf(ModelMetadata metadata) => (ModelMetadataIdentity)Identity.GetValue(metadata)!;

    /// <summary>Everything that MVC binds for an action or a page.</summary>
    public static IEnumerable<ParameterDescriptor> ParametersOf(ActionDescriptor action)
    {
        var page = action as CompiledPageActionDescriptor;
        var handlerParameters = page?.HandlerMethods?.SelectMany(handler => handler.Parameters);
        return (action.Parameters ?? []).Concat(action.BoundProperties ?? []).Concat(handlerParameters ?? []);
    }

    public static ModelMetadata MetadataOf(ParameterDescriptor parameter, ModelMetadataProvider provider)
    {
        if (parameter is IParameterInfoParameterDescriptor { ParameterInfo: { } parameterInfo })
        {
            return provider.GetMetadataForParameter(parameterInfo);
        }

        if (parameter is IPropertyInfoParameterDescriptor { PropertyInfo: { } property })
        {
            return provider.GetMetadataForProperty(property, property.PropertyType);
        }

        return provider.GetMetadataForType(parameter.ParameterType);
    }

    public static ModelAttributes AttributesOf(ModelMetadata metadata)
    {
        var identity = IdentityOf(metadata);
        if (identity.ParameterInfo is { } parameter)
        {
            return ModelAttributes.GetAttributesForParameter(parameter, metadata.ModelType);
        }

        if (identity is { PropertyInfo: { } property, ContainerType: { } container })
        {
            return ModelAttributes.GetAttributesForProperty(container, property);
        }

        return ModelAttributes.GetAttributesForType(metadata.ModelType);
    }

    public static IEnumerable<object> OwnAttributes(ModelMetadata metadata)
    {
        var attributes = AttributesOf(metadata);
        return attributes.ParameterAttributes ?? attributes.PropertyAttributes ?? [];
    }

    /// <summary>The metadata of a type's properties.</summary>
    public static IReadOnlyList<ModelMetadata> PropertiesOf(Type type, ModelMetadataProvider provider)
    {
        var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public);
        if (!Array.Exists(properties, property => property.PropertyType.IsByRef))
        {
            return provider.GetMetadataForType(type).Properties;
        }

        // MVC cannot list a type's properties at all if one returns by reference, so the others are asked for one by one.
        var ordinary = properties.Where(IsOrdinaryProperty).DistinctBy(property => property.Name);
        return [.. ordinary.Select(property => provider.GetMetadataForProperty(property, property.PropertyType))];
    }

    /// <summary>The first attribute of a type on any of the parts.</summary>
    public T? Find<T>()
        where T : class => Attributes.OfType<T>().FirstOrDefault();

    /// <summary>The first value that <paramref name="read"/> finds in any of the parts.</summary>
    public T? FirstOf<T>(Func<ModelMetadata, T?> read)
        where T : class => parts.Select(read).FirstOrDefault(value => value is not null);

    private static bool IsOrdinaryProperty(PropertyInfo property)
    {
        var type = property.PropertyType;
        var hasOrdinaryType = type.IsArray || (!type.HasElementType && !type.IsByRefLike);
        return hasOrdinaryType && property.GetMethod is { IsPublic: true } && property.GetIndexParameters().Length == 0;
    }
}
