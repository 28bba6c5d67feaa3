using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;
using FilterFactory = System.Func<
    Microsoft.AspNetCore.Http.EndpointFilterFactoryContext,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate
>;

namespace MvcQueryBinding.MinimalApis;

/// <summary>
/// Equips an endpoint that has a <see cref="Query{T}"/>, <see cref="Route{T}"/> or <see cref="Form{T}"/> while it is built. A parameter's own
/// <c>BindAsync</c> cannot choose the response, so filters do. This object stays in the endpoint's metadata.
/// </summary>
internal sealed partial class MinimalEndpointSetup(IServiceProvider app)
{
    // An endpoint is built again for each part of the app that lists it.
    private static readonly ConditionalWeakTable<IServiceProvider, ConcurrentDictionary<(string?, string), bool>> Warned = [];

    private readonly List<EndpointParameter> _parameters = [];

    /// <summary>Made on first use, to keep looking up the services out of start-up.</summary>
    public MinimalEndpoint Endpoint => field ??= new(app);

    public bool BindsEarly { get; private set; }

    public static void Add(EndpointBuilder builder, EndpointParameter parameter)
    {
        var setup = builder.Metadata.OfType<MinimalEndpointSetup>().FirstOrDefault();
        if (setup is null)
        {
            setup = new MinimalEndpointSetup(builder.ApplicationServices);
            setup.AddFilter(builder);
            builder.Metadata.Add(setup);
        }

        builder.Metadata.Add(parameter);
        setup.Register(builder, parameter);
    }

    /// <summary>The keys that the framework binds for one of the handler's parameters. They are not unknown keys.</summary>
    private static IEnumerable<string> GetFrameworkKeys(ParameterInfo parameter)
    {
        static string NameOf(object[] attributes, string name) =>
            attributes.OfType<IFromQueryMetadata>().FirstOrDefault()?.Name ?? name;

        var type = parameter.ParameterType;
        if (parameter.IsDefined(typeof(AsParametersAttribute)))
        {
            return type.GetProperties().Select(property => NameOf(property.GetCustomAttributes(inherit: true), property.Name));
        }

        return EndpointParameter.IsWrapper(type)
            ? []
            : [NameOf(parameter.GetCustomAttributes(inherit: true), parameter.Name ?? "")];
    }

    private void Register(EndpointBuilder builder, EndpointParameter parameter)
    {
        if (
            parameter is { Attribute: null }
            && parameter.Source == BindingSource.Form
            && builder.RequestDelegate is { } unguarded
        )
        {
            builder.RequestDelegate = http => Endpoint.GuardFormAsync(http, unguarded);
        }

        if (parameter.Attribute is not null && !BindsEarly && builder.RequestDelegate is { } framework)
        {
            BindsEarly = true;
            builder.RequestDelegate = http => Endpoint.BindEarlyAsync(http, _parameters, framework);
            builder.FilterFactories.Insert(0, (_, next) => invocation =>
                {
                    EarlyBinding.Current?.RemovePlaceholders();
                    return next(invocation);
                });
        }

        if (parameter.Source == BindingSource.Path && builder is RouteEndpointBuilder route)
        {
            CheckRouteName(route.RoutePattern, parameter);
        }

        _parameters.Add(parameter);
    }

    private void AddFilter(EndpointBuilder builder)
    {
        // The factory refers to itself, to find the filters that were added after it.
        FilterFactory? ours = null;
        ours = (context, next) =>
            CreateFilter(context, next, [.. builder.FilterFactories.SkipWhile(factory => factory != ours).Skip(1)]);
        builder.FilterFactories.Add(ours);
    }

    private EndpointFilterDelegate CreateFilter(
        EndpointFilterFactoryContext context,
        EndpointFilterDelegate next,
        FilterFactory[] laterFactories
    )
    {
        var reject = new Lazy<EndpointFilterDelegate>(() => CreateRejectingPipeline(context, laterFactories));
        var otherKeys = context.MethodInfo.GetParameters().SelectMany(GetFrameworkKeys).ToArray();
        return invocation =>
        {
            var http = invocation.HttpContext;
            if (Endpoint.IsValid(http, otherKeys))
            {
                return next(invocation);
            }

            return MinimalEndpoint.HasUnreadableForm(http) ? new(Endpoint.CreateProblem(http)) : reject.Value(invocation);
        };
    }

    /// <summary>
    /// The endpoint's own filters come after ours, and one of them may want to answer 401. So they are built once more, with the 400 in
    /// the handler's place.
    /// </summary>
    private EndpointFilterDelegate CreateRejectingPipeline(EndpointFilterFactoryContext context, FilterFactory[] laterFactories)
    {
        EndpointFilterDelegate pipeline = invocation =>
        {
            // A filter may wrap the result in an object of its own, which has no status code.
            invocation.HttpContext.Response.StatusCode = StatusCodes.Status400BadRequest;
            return new(Endpoint.CreateProblem(invocation.HttpContext));
        };
        for (var i = laterFactories.Length - 1; i >= 0; i--)
        {
            pipeline = laterFactories[i](context, pipeline);
        }

        return pipeline;
    }

    private void CheckRouteName(RoutePattern pattern, EndpointParameter parameter)
    {
        var name = parameter.Attribute?.Name ?? parameter.Parameter.Name!;
        var variables = pattern.Parameters.Select(variable => variable.Name).Concat(pattern.Defaults.Keys).ToArray();
        if (
            variables.Contains(name, StringComparer.OrdinalIgnoreCase)
            || AppCode.TryRun(() => Endpoint.CanBindFrom(variables, parameter)) is not false
        )
        {
            return;
        }

        if (Warned.GetOrCreateValue(app).TryAdd((pattern.RawText, name), true))
        {
            var logger = app.GetRequiredService<ILoggerFactory>().CreateLogger(nameof(MvcQueryBinding));
            LogNotInTemplate(logger, name, pattern.RawText);
        }
    }

    [LoggerMessage(
        EventId = 12,
        EventName = "NotInTemplate",
        Level = LogLevel.Warning,
        Message = "The route variable '{Name}' is not in the template {Template}, so it will never have a value."
    )]
    private static partial void LogNotInTemplate(ILogger logger, string name, string? template);
}
