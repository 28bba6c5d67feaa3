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

        if (!PackageAssemblies.AreKnown)
        {
            WarnOfPossiblePackages(context.Results);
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

    /// <summary>A normal build keeps a package's strings whole, so the app would pass its tests and then differ in production.</summary>
    private void WarnOfPossiblePackages(IEnumerable<ActionDescriptor> actions)
    {
        var handlers = actions
            .Where(action =>
                PackageAssemblies.CandidateOf(action) is not null && (!scopes.IsStock(action) || scopes.IsObserved(action))
            )
            .Select(ActionScopes.HandlerOf)
            .OfType<Type>()
            .Where(handler =>
                options.Value.SplitStrings != SplitStrings.Never && !options.Value.Scopes.Exists(scope => scope.Fits(handler))
            );
        foreach (var assembly in handlers.GroupBy(handler => handler.Assembly.GetName().Name))
        {
            var matches = assembly.Select(handler => handler.Namespace is { } name ? $"{name}.*" : handler.Name).Distinct();
            LogPossiblePackage(scopes.App.Sources.Logger, assembly.Key, string.Join(", ", matches));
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

    [LoggerMessage(
        EventId = 11,
        EventName = "PossiblePackage",
        Level = LogLevel.Warning,
        Message = "This app has no deps.json, as after PublishSingleFile, so it is not known whether the actions in {Assembly} came in a package. Their lists of strings are split at commas, which a normal build does not do for a package. Add a scope with the Match {Match}, and set its SplitStrings to Never for a package or to RawCommas for your own code."
    )]
    private static partial void LogPossiblePackage(ILogger logger, string? assembly, string match);
}
