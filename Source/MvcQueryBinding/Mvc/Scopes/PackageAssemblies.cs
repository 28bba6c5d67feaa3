using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace MvcQueryBinding.Scopes;

/// <summary>
/// Finds the actions that came in a NuGet package which does not know this library. They were written for stock MVC, and
/// nobody can put an attribute on them.
/// </summary>
internal static class PackageAssemblies
{
    private static readonly Lazy<HashSet<string>> Names = new(ReadNames);
    private static readonly ConditionalWeakTable<Assembly, StrongBox<bool>> RefersToLibrary = [];

    /// <summary>False in an app that is published as a single file. Its packages cannot be told from its own projects.</summary>
    public static bool AreKnown => File.Exists(DependencyPath);

    // The host lists the app's own file first.
    private static string? DependencyPath => (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0];

    /// <summary>The package's assembly that declares the action. Null for the app's own action, and where that cannot be known.</summary>
    public static Assembly? Of(ActionDescriptor action) =>
        CandidateOf(action) is { } assembly && Names.Value.Contains(assembly.GetName().Name ?? "") ? assembly : null;

    /// <summary>The assembly that declares the action, if it is not the entry assembly and does not refer to this library.</summary>
    public static Assembly? CandidateOf(ActionDescriptor action)
    {
        var declaringType = (action as ControllerActionDescriptor)?.MethodInfo?.DeclaringType ?? ActionScopes.HandlerOf(action);
        if (declaringType?.Assembly is not { } assembly || assembly == Assembly.GetEntryAssembly())
        {
            return null;
        }

        return RefersToLibrary
            .GetValue(assembly, key =>
                new(key.GetReferencedAssemblies().Any(reference => reference.Name == nameof(MvcQueryBinding)))
            )
            .Value
            ? null
            : assembly;
    }

    private static HashSet<string> ReadNames() => AreKnown ? DependencyFile.ReadStockPackageAssemblies(DependencyPath!) : [];
}
