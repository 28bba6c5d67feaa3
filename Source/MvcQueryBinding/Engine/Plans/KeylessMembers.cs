using System.Reflection;
using System.Runtime.CompilerServices;

namespace MvcQueryBinding.Plans;

/// <summary>Finds the members of a type that come from a cookie or a claim, whichever property or constructor says so.</summary>
internal static class KeylessMembers
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, Dictionary<string, IKeylessAttribute>> ByType = [];

    /// <summary>The type's own and inherited members, by name.</summary>
    public static Dictionary<string, IKeylessAttribute> Of(Type type) => ByType.GetValue(type, Find);

    /// <summary>The name of one at any depth of the type, or null if it has none.</summary>
    public static string? FindAnywhereIn(Type type) => FindAnywhereIn(type, seen: []);

    private static string? FindAnywhereIn(Type type, HashSet<Type> seen)
    {
        if (!seen.Add(type) || GenericTypes.IsOvergrown(type))
        {
            return null;
        }

        if (Of(type).Keys.FirstOrDefault() is { } name)
        {
            return $"{type.Name}.{name}";
        }

        var properties = DataTypes.IsFromFramework(type) ? [] : type.GetProperties();
        var elements = type.GetElementType() is { } element ? [element] : type.GenericTypeArguments;
        return elements
            .Concat(properties.Select(property => property.PropertyType))
            .Select(inner => FindAnywhereIn(inner, seen))
            .FirstOrDefault(found => found is not null);
    }

    private static Dictionary<string, IKeylessAttribute> Find(Type type)
    {
        var found = new Dictionary<string, IKeylessAttribute>(StringComparer.OrdinalIgnoreCase);
        foreach (var owner in DataTypes.Lineage(type).Where(owner => !DataTypes.IsFromFramework(owner)))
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
