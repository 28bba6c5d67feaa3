using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding.Manual;

/// <summary>The binding of one minimal API request. Its <see cref="Query{T}"/> parameters share one parse and one ModelState.</summary>
internal sealed class EndpointQuery
{
    private readonly IServiceProvider _services;
    private readonly HandBinder _binder;
    private readonly HandContext _action;
    private CompositeValueProvider? _providers;

    private EndpointQuery(HttpContext http)
    {
        _services = Standalone.For(http.RequestServices);
        _binder = _services.GetRequiredService<HandBinder>();
        _action = _binder.NewContext(http);
    }

    public static EndpointQuery Of(HttpContext http)
    {
        var query = http.Features.Get<EndpointQuery>();
        if (query is null)
        {
            http.Features.Set(query = new EndpointQuery(http));
        }

        return query;
    }

    /// <summary>A parameter's own <c>BindAsync</c> cannot choose the response, so a filter does.</summary>
    public static EndpointFilterDelegate RefuseInvalid(EndpointFilterFactoryContext endpoint, EndpointFilterDelegate next)
    {
        var otherKeys = endpoint.MethodInfo.GetParameters().SelectMany(KeysOf).ToArray();
        return invocation =>
        {
            var http = invocation.HttpContext;
            var query = Of(http);
            query._binder.CheckUnknownKeys(query._action, otherKeys);

            // An error page that is run for this same request must start afresh.
            http.Features.Set<EndpointQuery>(null);
            return query._action.ModelState is { ErrorCount: > 0 } state
                ? new(query._services.GetRequiredService<ProblemDetailsFactory>().ValidationProblem(http, state))
                : next(invocation);
        };
    }

    public async Task<object?> BindAsync(QueryParameter parameter) =>
        await _binder.BindParameterAsync(
            _action,
            _providers ??= await _binder.UrlProvidersAsync(_action),
            parameter.MetadataFrom(_action.Engine.Catalog.Metadata),
            new BindingInfo { BindingSource = BindingSource.Query }
        );

    /// <summary>The keys that the framework binds for the handler's other parameters.</summary>
    private static IEnumerable<string> KeysOf(ParameterInfo parameter)
    {
        static string NameOf(object[] attributes, string name) =>
            attributes.OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? name;

        return parameter.IsDefined(typeof(AsParametersAttribute))
                ? parameter
                    .ParameterType.GetProperties()
                    .Select(property => NameOf(property.GetCustomAttributes(true), property.Name))
            : parameter.ParameterType.IsGenericType && parameter.ParameterType.GetGenericTypeDefinition() == typeof(Query<>) ? []
            : [NameOf(parameter.GetCustomAttributes(true), parameter.Name ?? "")];
    }
}
