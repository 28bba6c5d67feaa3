using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Routing;

/// <summary>A parameter of an action, or a direct member of one, with the source that it is bound from.</summary>
internal sealed record ActionInput(string Name, BindingSource? Source, ModelMetadata Metadata)
{
    /// <summary>For a member, the parameter that it belongs to.</summary>
    public ParameterDescriptor? Owner { get; init; }
}

/// <summary>
/// Lists the inputs of an action that the checks at start-up look at: those from the path, and page requests. It goes by MVC's
/// metadata alone, because making plans would compile code for every action.
/// </summary>
internal static class ActionInputs
{
    // Perf: several checks ask for the same action, and the reflection is a large part of what they cost.
    private static readonly ConditionalWeakTable<ActionDescriptor, ActionInput[]> ByAction = [];

    public static ActionInput[] Of(ActionDescriptor action, ModelMetadataProvider provider)
    {
        if (ByAction.TryGetValue(action, out var known))
        {
            return known;
        }

        var inputs = new List<ActionInput>();
        foreach (var parameter in Declaration.ParametersOf(action))
        {
            if (MayHaveInputs(parameter))
            {
                AddInputs(parameter, provider, inputs);
            }
        }

        var found = inputs.ToArray();
        ByAction.AddOrUpdate(action, found);
        return found;
    }

    // Perf: even metadata slows the start of a large app, so most parameters are ruled out without it.
    private static bool MayHaveInputs(ParameterDescriptor parameter)
    {
        var type = Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType;
        var source = parameter.BindingInfo?.BindingSource;
        if (source == BindingSource.Path || source == FromMatrixAttribute.Source || type == typeof(PageRequest))
        {
            return true;
        }

        if (!HasMembersBound(source) || type.Assembly == typeof(object).Assembly)
        {
            return false;
        }

        return HasMemberThatMayBeInput(type);
    }

    private static bool HasMembersBound(BindingSource? source) =>
        source is not { IsGreedy: true } || PlannedSource.IsRequest(source);

    private static bool HasMemberThatMayBeInput(Type type)
    {
        foreach (var property in type.GetProperties())
        {
            if (MayBeInput(property.PropertyType, property) || InheritsSource(property))
            {
                return true;
            }
        }

        foreach (var constructor in type.GetConstructors())
        {
            foreach (var argument in constructor.GetParameters())
            {
                if (MayBeInput(argument.ParameterType, argument))
                {
                    return true;
                }
            }
        }

        return false;
    }

    private static bool MayBeInput(Type type, ICustomAttributeProvider declaration) =>
        type == typeof(PageRequest) || declaration.IsDefined(typeof(IBindingSourceMetadata), inherit: false);

    private static bool InheritsSource(PropertyInfo property) =>
        property.GetMethod is { IsVirtual: true }
        && Attribute.GetCustomAttributes(property).OfType<IBindingSourceMetadata>().Any();

    private static void AddInputs(ParameterDescriptor parameter, ModelMetadataProvider provider, List<ActionInput> inputs)
    {
        var metadata = Declaration.MetadataOf(parameter, provider);
        var info = parameter.BindingInfo;
        var isObject = metadata is { IsComplexType: true, IsEnumerableType: false };
        var hasOwnBinder = metadata.BinderType is not null && !PlannedSource.IsRequest(info?.BindingSource);
        if (!isObject || !HasMembersBound(info?.BindingSource) || hasOwnBinder)
        {
            inputs.Add(new ActionInput(info?.BinderModelName ?? parameter.Name, info?.BindingSource, metadata));
            return;
        }

        foreach (var member in GetBindableMembers(metadata.UnderlyingOrModelType, provider))
        {
            var name = member.BinderModelName ?? member.Name!;
            inputs.Add(new ActionInput(name, member.BindingSource ?? info?.BindingSource, member) { Owner = parameter });
        }
    }

    private static IEnumerable<ModelMetadata> GetBindableMembers(Type type, ModelMetadataProvider provider)
    {
        var arguments = type.GetConstructors()
            .SelectMany(constructor => constructor.GetParameters())
            .Where(argument => DataTypes.IsOrdinary(argument.ParameterType))
            .Select(provider.GetMetadataForParameter);
        var properties = Declaration
            .PropertiesOf(type, provider)
            .Where(property => !property.IsReadOnly || property.BindingSource is not null);

        // A member is declared twice when it has a constructor parameter and a property. The declaration that names a source is used.
        return arguments
            .Concat(properties)
            .GroupBy(member => member.Name!, StringComparer.OrdinalIgnoreCase)
            .Where(parts => parts.All(part => part.IsBindingAllowed))
            .Select(parts => parts.FirstOrDefault(part => part.BindingSource is not null) ?? parts.First());
    }
}
