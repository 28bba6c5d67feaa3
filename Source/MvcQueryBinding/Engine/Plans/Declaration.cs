using System.Reflection;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Everything that declares one value. A member can be declared by constructor parameters and by a property at once,
/// and what any of them says counts.
/// </summary>
/// <param name="parts">First the one that receives the value, and last the property if there is one.</param>
internal sealed class Declaration(params ModelMetadata[] parts)
{
    // Protected, and the only way from metadata back to the parameter or property that it describes.
    private static readonly PropertyInfo Identity = typeof(ModelMetadata).GetProperty(
        nameof(Identity),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    public IReadOnlyList<ModelMetadata> Parts => parts;

    public ModelMetadata Receiver => parts[0];

    /// <summary>The part whose name the member goes by.</summary>
    public ModelMetadata Named => parts[^1].MetadataKind == ModelMetadataKind.Property ? parts[^1] : Receiver;

    public ParameterInfo? Parameter { get; } = IdentityOf(parts[0]).ParameterInfo;

    /// <summary>The first source that a part names, so a constructor's parameter wins over its property.</summary>
    public BindingSource? Source => FirstOf(part => part.BindingSource);

    /// <summary>The parts that have a say in binding: not one whose source has been overruled.</summary>
    public IEnumerable<ModelMetadata> BindingParts =>
        parts.Where(part => part.BindingSource is null || part.BindingSource == Source);

    /// <summary>The attributes on the parts themselves, without those of the value's type.</summary>
    public IReadOnlyList<object> Attributes { get; } = [.. parts.SelectMany(OwnAttributes)];

    public NullabilityState Nullability
    {
        get
        {
            var context = new NullabilityInfoContext();
            var identity = IdentityOf(Receiver);
            return Receiver.ModelType.IsValueType
                    ? (Receiver.IsNullableValueType ? NullabilityState.Nullable : NullabilityState.NotNull)
                : identity.ParameterInfo is { } parameter ? context.Create(parameter).ReadState
                : identity.PropertyInfo is { } property ? context.Create(property).ReadState
                : NullabilityState.Unknown;
        }
    }

    public static ModelMetadataIdentity IdentityOf(ModelMetadata metadata) => (ModelMetadataIdentity)Identity.GetValue(metadata)!;

    /// <summary>Everything that MVC binds for an action or a page.</summary>
    public static IEnumerable<ParameterDescriptor> ParametersOf(ActionDescriptor action) =>
        (action.Parameters ?? [])
            .Concat(action.BoundProperties ?? [])
            .Concat((action as CompiledPageActionDescriptor)?.HandlerMethods?.SelectMany(handler => handler.Parameters) ?? []);

    public static ModelMetadata MetadataOf(ParameterDescriptor parameter, ModelMetadataProvider provider) =>
        parameter switch
        {
            IParameterInfoParameterDescriptor { ParameterInfo: { } info } => provider.GetMetadataForParameter(info),
            IPropertyInfoParameterDescriptor { PropertyInfo: { } info } => provider.GetMetadataForProperty(
                info,
                info.PropertyType
            ),
            _ => provider.GetMetadataForType(parameter.ParameterType),
        };

    public static ModelAttributes AttributesOf(ModelMetadata metadata) =>
        IdentityOf(metadata) switch
        {
            { ParameterInfo: { } parameter } => ModelAttributes.GetAttributesForParameter(parameter, metadata.ModelType),
            { PropertyInfo: { } property, ContainerType: { } container } => ModelAttributes.GetAttributesForProperty(
                container,
                property
            ),
            _ => ModelAttributes.GetAttributesForType(metadata.ModelType),
        };

    public static IEnumerable<object> OwnAttributes(ModelMetadata metadata)
    {
        var attributes = AttributesOf(metadata);
        return attributes.ParameterAttributes ?? attributes.PropertyAttributes ?? [];
    }

    /// <summary>A type's properties. MVC cannot list them at all if one returns by reference.</summary>
    public static IReadOnlyList<ModelMetadata> PropertiesOf(Type type, ModelMetadataProvider provider)
    {
        var properties = type.GetProperties(BindingFlags.Instance | BindingFlags.Public);
        return !Array.Exists(properties, property => property.PropertyType.IsByRef)
            ? provider.GetMetadataForType(type).Properties
            :
            [
                .. properties
                    .Where(IsOrdinary)
                    .DistinctBy(property => property.Name)
                    .Select(property => provider.GetMetadataForProperty(property, property.PropertyType)),
            ];

        static bool IsOrdinary(PropertyInfo property) =>
            property
                is { GetMethod.IsPublic: true, PropertyType: { HasElementType: false, IsByRefLike: false } or { IsArray: true } }
            && property.GetIndexParameters().Length == 0;
    }

    public T? Find<T>()
        where T : class => Attributes.OfType<T>().FirstOrDefault();

    public T? FirstOf<T>(Func<ModelMetadata, T?> read)
        where T : class => parts.Select(read).FirstOrDefault(value => value is not null);
}
