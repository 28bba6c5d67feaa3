using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Scopes;

/// <summary>Looks at all actions when MVC lists them. It names the packages that brought some, and warns of a scope that has none.</summary>
internal sealed partial class ScopeCheck(ActionScopes scopes, IOptions<QueryBindingOptions> options) : IActionDescriptorProvider
{
    private bool _hasLogged;

    /// <summary>MVC calls <see cref="OnProvidersExecuted"/> in reverse order, so this sees the finished list.</summary>
    public int Order => int.MinValue;

    public void OnProvidersExecuting(ActionDescriptorProviderContext context) { }

    public void OnProvidersExecuted(ActionDescriptorProviderContext context)
    {
        var packages = new SortedSet<string>(StringComparer.Ordinal);
        foreach (var action in context.Results)
        {
            if (PackageAssemblies.Of(action) is { } assembly)
            {
                packages.Add(assembly.GetName().Name!);
                scopes.ExpectPackages();
            }
        }

        if (_hasLogged)
        {
            return;
        }

        _hasLogged = true;
        if (packages.Count > 0 && options.Value.Anywhere(scoped => scoped.Enabled))
        {
            var names = string.Join(", ", packages);
            LogPackages(scopes.App.Sources.Logger, names);
        }

        if (options.Value.Scopes.Count > 0)
        {
            WarnOfUnusedScopes(context.Results);
        }
    }

    private void WarnOfUnusedScopes(IEnumerable<ActionDescriptor> actions)
    {
        var all = options.Value.Scopes;
        var handlers = actions.Select(ActionScopes.HandlerOf).OfType<Type>().Distinct();
        var used = handlers.Select(handler => all.Find(scope => scope.Fits(handler))).ToHashSet();
        foreach (var scope in all.Where(scope => !used.Contains(scope)))
        {
            LogUnusedScope(scopes.App.Sources.Logger, scope.Match);
        }
    }

    [LoggerMessage(
        EventId = 6,
        EventName = "UnusedScope",
        Level = LogLevel.Warning,
        Message = "The scope '{Match}' applies to no action. It must fit the full name of a controller or page model that no earlier scope fits."
    )]
    private static partial void LogUnusedScope(ILogger logger, string match);

    [LoggerMessage(
        EventId = 7,
        EventName = "PackageActions",
        Level = LogLevel.Information,
        Message = "The actions in {Assemblies} came in packages, so their lists of strings get each value whole unless a scope sets SplitStrings."
    )]
    private static partial void LogPackages(ILogger logger, string assemblies);
}
