using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Configuration;
using MvcQueryBinding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Setup;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>
/// Adds query binding to an app. Options are read from the <c>QueryBinding</c> configuration section, and settings in code
/// override them.
/// </summary>
public static class QueryBindingExtensions
{
    /// <summary>Binds any spelling of a query or form to any shape of model.</summary>
    /// <param name="builder">The result of <c>AddControllers</c>, <c>AddRazorPages</c> or the like.</param>
    /// <returns>The same builder.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcBuilder AddQueryBinding(this IMvcBuilder builder) =>
        Add(builder, builder?.Services, section: null, configure: null);

    /// <inheritdoc cref="AddQueryBinding(IMvcBuilder)" />
    /// <param name="builder">The result of <c>AddControllers</c>, <c>AddRazorPages</c> or the like.</param>
    /// <param name="configure">Sets options after the configuration has been read.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcBuilder AddQueryBinding(this IMvcBuilder builder, Action<QueryBindingOptions> configure) =>
        Add(builder, builder?.Services, section: null, configure);

    /// <inheritdoc cref="AddQueryBinding(IMvcBuilder)" />
    /// <param name="builder">The result of <c>AddControllers</c>, <c>AddRazorPages</c> or the like.</param>
    /// <param name="section">The section to read in place of <c>QueryBinding</c>.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcBuilder AddQueryBinding(this IMvcBuilder builder, IConfiguration section) =>
        Add(builder, builder?.Services, section, configure: null);

    /// <inheritdoc cref="AddQueryBinding(IMvcBuilder)" />
    /// <param name="builder">The result of <c>AddMvcCore</c>.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcCoreBuilder AddQueryBinding(this IMvcCoreBuilder builder) =>
        Add(builder, builder?.Services, section: null, configure: null);

    /// <inheritdoc cref="AddQueryBinding(IMvcBuilder)" />
    /// <param name="builder">The result of <c>AddMvcCore</c>.</param>
    /// <param name="configure">Sets options after the configuration has been read.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcCoreBuilder AddQueryBinding(this IMvcCoreBuilder builder, Action<QueryBindingOptions> configure) =>
        Add(builder, builder?.Services, section: null, configure);

    /// <inheritdoc cref="AddQueryBinding(IMvcBuilder)" />
    /// <param name="builder">The result of <c>AddMvcCore</c>.</param>
    /// <param name="section">The section to read in place of <c>QueryBinding</c>.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IMvcCoreBuilder AddQueryBinding(this IMvcCoreBuilder builder, IConfiguration section) =>
        Add(builder, builder?.Services, section, configure: null);

    /// <summary>Adds query binding to an app that has no controllers, with the parts of MVC that binding and validation need.</summary>
    /// <param name="services">The app's services.</param>
    /// <returns>The same services.</returns>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IServiceCollection AddQueryBinding(this IServiceCollection services) =>
        services.AddMvcCore().AddDataAnnotations().AddQueryBinding().Services;

    /// <inheritdoc cref="AddQueryBinding(IServiceCollection)" />
    /// <param name="services">The app's services.</param>
    /// <param name="configure">Sets options after the configuration has been read.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IServiceCollection AddQueryBinding(this IServiceCollection services, Action<QueryBindingOptions> configure) =>
        services.AddMvcCore().AddDataAnnotations().AddQueryBinding(configure).Services;

    /// <inheritdoc cref="AddQueryBinding(IServiceCollection)" />
    /// <param name="services">The app's services.</param>
    /// <param name="section">The section to read in place of <c>QueryBinding</c>.</param>
    [RequiresUnreferencedCode(Trimming.Warning)]
    public static IServiceCollection AddQueryBinding(this IServiceCollection services, IConfiguration section) =>
        services.AddMvcCore().AddDataAnnotations().AddQueryBinding(section).Services;

    private static T Add<T>(
        T? builder,
        IServiceCollection? services,
        IConfiguration? section,
        Action<QueryBindingOptions>? configure
    )
    {
        ArgumentNullException.ThrowIfNull(builder);
        QueryBindingServices.Add(services!, section, configure);
        return builder;
    }
}
