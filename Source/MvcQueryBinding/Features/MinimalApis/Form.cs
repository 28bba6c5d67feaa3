using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Manual;
using MvcQueryBinding.MinimalApis;

namespace MvcQueryBinding;

/// <summary>
/// A minimal API parameter that is bound and validated as a <c>[FromForm]</c> one is. If that fails, the handler
/// does not run and the response is a 400. It asks for an antiforgery token, as the framework's own form parameters do.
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
public sealed class Form<T>(T value) : IEndpointParameterMetadataProvider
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
    public static async ValueTask<Form<T>?> BindAsync(HttpContext context, ParameterInfo parameter)
    {
        var bound = await MinimalEndpoint.BindAsync(context, parameter, typeof(T), BindingSource.Form);
        return new Form<T>(bound is T model ? model : default!);
    }

    /// <summary>Called by the framework in place of <see cref="BindAsync"/> if the parameter has an attribute such as <c>[FromForm]</c>.</summary>
    /// <param name="text">The text under the parameter's name.</param>
    /// <param name="provider">Not used.</param>
    /// <param name="result">The argument.</param>
    /// <returns>Whether there is an argument.</returns>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [SuppressMessage("Style", "IDE0060", Justification = "The framework looks for this signature.")]
    public static bool TryParse(string? text, IFormatProvider? provider, [NotNullWhen(true)] out Form<T>? result)
    {
        result = MinimalEndpoint.TryTakeEarly<T>(out var model) ? new(model) : null;
        return result is not null;
    }

    static void IEndpointParameterMetadataProvider.PopulateMetadata(ParameterInfo parameter, EndpointBuilder builder)
    {
        MinimalEndpointSetup.Add(builder, new EndpointParameter(parameter, typeof(T), BindingSource.Form));
        FormReading.AddMetadata(builder);
    }
}
