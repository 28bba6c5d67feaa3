using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Says which members and parameters come from a cookie or a claim. It reads the attributes themselves, because an app's
/// conventions and metadata providers can change what MVC's metadata says.
/// </summary>
internal static class KeylessMembers
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, Dictionary<string, IKeylessAttribute>> ByType = [];

    /// <summary>The type's members by name. The attribute may be on a property or a constructor parameter, in a base class or an interface too.</summary>
    public static Dictionary<string, IKeylessAttribute> Of(Type type) => ByType.GetValue(type, Find);

    /// <summary>The attribute that applies to a property or a parameter, if any does.</summary>
    public static IKeylessAttribute? AttributeOf(ModelMetadataIdentity declared)
    {
        if (declared.ParameterInfo is { Member: not ConstructorInfo } parameter)
        {
            return AttributeOf(parameter);
        }

        return OwnerOf(declared) is { } owner && declared.Name is { } name ? Of(owner).GetValueOrDefault(name) : null;
    }

    /// <summary>The type that a property or a constructor parameter belongs to.</summary>
    public static Type? OwnerOf(ModelMetadataIdentity declared) =>
        declared.ContainerType ?? declared.ParameterInfo?.Member.DeclaringType;

    /// <summary>The attribute on a method's parameter, or on that of a method that it overrides or implements.</summary>
    public static IKeylessAttribute? AttributeOf(ParameterInfo parameter)
    {
        var mayInherit = parameter.Member is MethodInfo { IsVirtual: true };
        if (!mayInherit && !parameter.IsDefined(typeof(IKeylessAttribute), inherit: false))
        {
            return null;
        }

        return InterfaceParametersOf(parameter)
            .Prepend(parameter)
            .SelectMany(declaration => declaration.GetCustomAttributes())
            .OfType<IKeylessAttribute>()
            .FirstOrDefault();
    }

    /// <summary>The name of one among the type's properties at any depth, or null if it has none.</summary>
    public static string? FindAnywhereIn(Type type) => FindAmong(TypeGraph.Walk(type, DeclaredInside));

    /// <summary>The name of the first one that any of the types has, or null if they have none.</summary>
    public static string? FindAmong(IEnumerable<Type> types) =>
        types.SelectMany(type => Of(type).Keys, (type, name) => $"{type.Name}.{name}").FirstOrDefault();

    /// <summary>The types of its elements and public properties, and the derived types that it lists.</summary>
    public static IEnumerable<Type> DeclaredInside(Type type)
    {
        var properties = DataTypes.IsFromFramework(type) ? [] : type.GetProperties();
        var listed = type.GetCustomAttributes<JsonDerivedTypeAttribute>(inherit: false)
            .Select(attribute => attribute.DerivedType);
        return [.. TypeGraph.ElementsOf(type), .. properties.Select(property => property.PropertyType), .. listed];
    }

    private static IEnumerable<Type> AppInterfacesOf(Type type) =>
        type.GetInterfaces().Where(contract => !DataTypes.IsFromFramework(contract));

    private static IEnumerable<ParameterInfo> InterfaceParametersOf(ParameterInfo parameter)
    {
        if (parameter.Member is not MethodInfo { IsVirtual: true, ReflectedType: { IsInterface: false } owner } method)
        {
            return [];
        }

        return AppInterfacesOf(owner)
            .Select(owner.GetInterfaceMap)
            .SelectMany(map => map.InterfaceMethods.Where((_, number) => map.TargetMethods[number] == method))
            .Select(implemented => implemented.GetParameters()[parameter.Position]);
    }

    private static Dictionary<string, IKeylessAttribute> Find(Type type)
    {
        var found = new Dictionary<string, IKeylessAttribute>(StringComparer.OrdinalIgnoreCase);
        var classes = DataTypes.Lineage(type).Where(owner => !DataTypes.IsFromFramework(owner));
        foreach (var owner in classes.Concat(AppInterfacesOf(type)))
        {
            foreach (var property in owner.GetProperties(Own))
            {
                Add(found, property.Name, property);
            }

            foreach (var parameter in owner.GetConstructors(Own).SelectMany(constructor => constructor.GetParameters()))
            {
                Add(found, parameter.Name, parameter);
            }
        }

        return found;
    }

    private static void Add(Dictionary<string, IKeylessAttribute> found, string? name, ICustomAttributeProvider declaration)
    {
        if (
            name is not null
            && declaration.GetCustomAttributes(typeof(IKeylessAttribute), inherit: false) is [IKeylessAttribute attribute, ..]
        )
        {
            found.TryAdd(name, attribute);
        }
    }
}
