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
    private static readonly ConditionalWeakTable<Assembly, StrongBox<bool>> ByAssembly = [];

    /// <summary>The package's assembly that declares the action. Null for the app's own action, and where that cannot be known.</summary>
    public static Assembly? Of(ActionDescriptor action)
    {
        var declaringType = (action as ControllerActionDescriptor)?.MethodInfo?.DeclaringType ?? ActionScopes.HandlerOf(action);

        // Most apps have all their actions in the entry assembly, and then no file is read.
        if (declaringType?.Assembly is not { } assembly || assembly == Assembly.GetEntryAssembly())
        {
            return null;
        }

        return ByAssembly.GetValue(assembly, key => new(IsFromStockPackage(key))).Value ? assembly : null;
    }

    private static bool IsFromStockPackage(Assembly assembly) =>
        Names.Value.Contains(assembly.GetName().Name ?? "")
        && !Array.Exists(assembly.GetReferencedAssemblies(), reference => reference.Name == nameof(MvcQueryBinding));

    private static HashSet<string> ReadNames()
    {
        // The host lists the app's own file first. An app that is published as a single file has none.
        var path = (AppContext.GetData("APP_CONTEXT_DEPS_FILES") as string)?.Split(';')[0];
        return File.Exists(path) ? DependencyFile.ReadStockPackageAssemblies(path) : [];
    }
}
