using System.Reflection;
using System.Runtime.CompilerServices;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Sources;

/// <summary>
/// Finds the types that a converter or a binder could put in the place of a declared one. It looks in the loaded assemblies that
/// refer to this library, directly or through others, since no other type can have its attributes.
/// </summary>
internal static class DerivedTypes
{
    private static readonly ConditionalWeakTable<Type, Type[]> ByBase = [];
    private static readonly ConditionalWeakTable<Assembly, Type[]> TypesByAssembly = [];
    private static readonly ConditionalWeakTable<Assembly, AssemblyName[]> ReferencesByAssembly = [];

    public static Type[] Of(Type type) => type.IsSealed ? [] : ByBase.GetValue(type, Find);

    private static Type[] Find(Type type) =>
        [
            .. AssembliesThatKnowLibrary()
                .SelectMany(assembly => TypesByAssembly.GetValue(assembly, LoadTypes))
                .Where(candidate => candidate != type && DerivesFrom(candidate, type)),
        ];

    private static bool DerivesFrom(Type candidate, Type type)
    {
        if (!candidate.IsGenericTypeDefinition || !type.IsGenericType)
        {
            return candidate.IsAssignableTo(type);
        }

        var bases = DataTypes.Lineage(candidate.BaseType).Concat(candidate.GetInterfaces());
        return bases.Any(other => other.IsGenericType && other.GetGenericTypeDefinition() == type.GetGenericTypeDefinition());
    }

    private static List<Assembly> AssembliesThatKnowLibrary()
    {
        var others = AppDomain.CurrentDomain.GetAssemblies().Where(assembly => !assembly.IsDynamic).ToHashSet();
        var names = new HashSet<string?> { nameof(MvcQueryBinding) };
        var found = new List<Assembly>();

        bool RefersToOneFound(Assembly assembly) =>
            ReferencesByAssembly
                .GetValue(assembly, key => key.GetReferencedAssemblies())
                .Any(reference => names.Contains(reference.Name));

        while (others.Where(RefersToOneFound).ToArray() is { Length: > 0 } more)
        {
            others.ExceptWith(more);
            names.UnionWith(more.Select(assembly => assembly.GetName().Name));
            found.AddRange(more);
        }

        return found;
    }

    private static Type[] LoadTypes(Assembly assembly)
    {
        try
        {
            return assembly.GetTypes();
        }
        catch (ReflectionTypeLoadException partly)
        {
            return [.. partly.Types.OfType<Type>()];
        }
    }
}
