using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Routing;

/// <summary>A parameter of an action, or a direct member of one, with the source that it is bound from.</summary>
internal sealed record ActionInput(string Name, BindingSource? Source, ModelMetadata Metadata)
{
    /// <summary>For a member, the parameter that it belongs to.</summary>
    public ParameterDescriptor? Owner { get; init; }
}

/// <summary>Lists an action's inputs from the path and its pages, by MVC's metadata alone. Plans would compile code for every action at start-up.</summary>
internal static class ActionInputs
{
    public static IEnumerable<ActionInput> Of(ActionDescriptor action, ModelMetadataProvider provider) =>
        Declaration.ParametersOf(action).Where(MayMatter).SelectMany(parameter => Of(parameter, provider));

    // Even metadata slows the start of a large app, so most parameters are ruled out first.
    private static bool MayMatter(ParameterDescriptor parameter)
    {
        static bool Matters(Type type, Attribute[] attributes) =>
            type == typeof(PageRequest) || Array.Exists(attributes, attribute => attribute is IBindingSourceMetadata);

        var (type, source) = (
            Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType,
            parameter.BindingInfo?.BindingSource
        );
        return source == BindingSource.Path
            || source == FromMatrixAttribute.Source
            || type == typeof(PageRequest)
            || (
                source is not { IsGreedy: true }
                && type.Assembly != typeof(object).Assembly
                && (
                    Array.Exists(type.GetProperties(), property =>
                        Matters(property.PropertyType, Attribute.GetCustomAttributes(property))
                    )
                    || Array.Exists(type.GetConstructors(), one =>
                        Array.Exists(one.GetParameters(), argument =>
                            Matters(argument.ParameterType, Attribute.GetCustomAttributes(argument))
                        )
                    )
                )
            );
    }

    private static IEnumerable<ActionInput> Of(ParameterDescriptor parameter, ModelMetadataProvider provider)
    {
        var metadata = Declaration.MetadataOf(parameter, provider);
        var info = parameter.BindingInfo;
        if (
            metadata is not { IsComplexType: true, IsEnumerableType: false }
            || info?.BindingSource is { IsGreedy: true }
            || metadata.BinderType is not null
        )
        {
            return [new(info?.BinderModelName ?? parameter.Name, info?.BindingSource, metadata)];
        }

        var arguments = metadata
            .UnderlyingOrModelType.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Where(argument => DataTypes.IsOrdinary(argument.ParameterType))
            .Select(provider.GetMetadataForParameter);

        // A member is declared twice when it has a parameter and a property, and the one with attributes knows more.
        return arguments
            .Concat(
                Declaration
                    .PropertiesOf(metadata.UnderlyingOrModelType, provider)
                    .Where(property => !property.IsReadOnly || property.BindingSource is not null)
            )
            .GroupBy(member => member.Name!, StringComparer.OrdinalIgnoreCase)
            .Where(parts => parts.All(part => part.IsBindingAllowed))
            .Select(parts => parts.FirstOrDefault(part => part.BindingSource is not null) ?? parts.First())
            .Select(member => new ActionInput(
                member.BinderModelName ?? member.Name!,
                member.BindingSource ?? info?.BindingSource,
                member
            )
            {
                Owner = parameter,
            });
    }
}
