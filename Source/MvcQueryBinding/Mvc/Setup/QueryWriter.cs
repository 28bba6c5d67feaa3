using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding;

/// <summary>Makes a writer where there is no host, as in a typed client.</summary>
public static class QueryWriter
{
    /// <summary>The writer with the default options. It is shared and thread-safe.</summary>
    /// <returns>The writer.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IQueryWriter Create() => Standalone.Default.GetRequiredService<IQueryWriter>();

    /// <summary>A new writer, for a server that has these options.</summary>
    /// <param name="configure">Sets the options.</param>
    /// <returns>The writer.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IQueryWriter Create(Action<QueryBindingOptions> configure) =>
        Standalone.With(configure).GetRequiredService<IQueryWriter>();
}
