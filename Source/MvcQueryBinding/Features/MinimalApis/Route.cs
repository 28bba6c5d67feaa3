using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Manual;
using MvcQueryBinding.MinimalApis;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding;

/// <summary>
/// A minimal API parameter that is bound and validated as a <c>[FromRoute]</c> one is. If that fails, the handler
/// does not run and the response is a 400.
/// </summary>
/// <typeparam name="T">The model.</typeparam>
/// <param name="value">The model.</param>
[SuppressMessage("Design", "CA1000", Justification = "Minimal APIs look for a static BindAsync on the parameter's type.")]
#if NET10_0_OR_GREATER
// The value has been validated already, and AddValidation() would apply the parameter's attributes to this wrapper.
#pragma warning disable ASP0029
[Microsoft.Extensions.Validation.SkipValidation]
#pragma warning restore ASP0029
#endif
public sealed class Route<T>(T value) : IEndpointParameterMetadataProvider
{
    /// <summary>The valid model.</summary>
    public T Value
    {
        [RequiresUnreferencedCode(Trimming.Warning)]
        get;
    } = value;

    /// <summary>Called by the framework for each request.</summary>
    /// <param name="context">The request.</param>
    /// <param name="parameter">The handler's parameter.</param>
    /// <returns>The argument.</returns>
    public static async ValueTask<Route<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        var bound = await MinimalEndpoint.BindAsync(context, parameter, typeof(T), BindingSource.Path);
        return new Route<T>(bound is T model ? model : default!);
    }

    /// <summary>
    /// Reads the value from one text, with the default options. Binding does not call this, but the framework's analyzer asks it of
    /// a parameter that is named in the route.
    /// </summary>
    /// <param name="text">The text.</param>
    /// <param name="result">The value, if the text is valid.</param>
    /// <returns>Whether it is.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static bool TryParse(string? text, [NotNullWhen(true)] out Route<T>? result)
    {
        var parser = Standalone.Default.GetRequiredService<BindingServices>().Catalog.PlanFor(typeof(T), hints: null)?.Parser;
        result = !string.IsNullOrWhiteSpace(text) && parser?.Read(text) is T value ? new Route<T>(value) : null;
        return result is not null;
    }

    /// <summary>Called by the framework in place of <see cref="BindAsync"/> if the parameter has an attribute such as <c>[FromRoute]</c>.</summary>
    /// <param name="text">The text under the parameter's name.</param>
    /// <param name="provider">Not used.</param>
    /// <param name="result">The argument.</param>
    /// <returns>Whether there is an argument.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [SuppressMessage("Style", "IDE0060", Justification = "The framework looks for this signature.")]
    public static bool TryParse(string? text, IFormatProvider? provider, [NotNullWhen(true)] out Route<T>? result)
    {
        result = MinimalEndpoint.TryTakeEarly<T>(out var model) ? new(model) : null;
        return result is not null || TryParse(text, out result);
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder) =>
        MinimalEndpointSetup.Add(builder, new EndpointParameter(parameter, typeof(T), BindingSource.Path));
}
