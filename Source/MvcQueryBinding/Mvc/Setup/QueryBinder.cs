using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding;

/// <summary>Makes a binder where there is no host, as in a unit test.</summary>
public static class QueryBinder
{
    /// <summary>The binder with the default options. It is shared and thread-safe.</summary>
    /// <returns>The binder.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IQueryBinder Create() => Standalone.Default.GetRequiredService<IQueryBinder>();

    /// <summary>Creates a binder with the given options. It caches what it learns about each type, so reuse it.</summary>
    /// <param name="configure">Sets its options.</param>
    /// <returns>The binder.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IQueryBinder Create(Action<QueryBindingOptions> configure) =>
        Standalone.With(configure).GetRequiredService<IQueryBinder>();
}
