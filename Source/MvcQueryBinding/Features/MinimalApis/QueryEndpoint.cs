using System.Reflection;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Setup;

namespace MvcQueryBinding.MinimalApis;

/// <summary>Binds the <see cref="Query{T}"/> parameters of one minimal API endpoint, and answers for it if they are not valid.</summary>
internal sealed class QueryEndpoint
{
    private readonly IServiceProvider _services;
    private readonly ManualBinder _binder;
    private readonly IValueProviderFactory[]? _factories;
    private (ParameterInfo Info, ManualParameter Described)[] _parameters = [];

    private QueryEndpoint(IServiceProvider app)
    {
        _services = Standalone.For(app);
        _binder = _services.GetRequiredService<ManualBinder>();

        // The form's factories are left out, so that the body stays unread. If none of the app's remains, none need be run.
        var factories = _binder.Factories.Where(factory => !FactoryList.ReadsForm(factory)).ToArray();
        _factories =
            factories is [var route, _, QueryValueProviderFactory] && route.GetType() == typeof(RouteValueProviderFactory)
                ? null
                : factories;
    }

    public static void Add(EndpointBuilder builder, QueryParameter parameter)
    {
        if (!builder.Metadata.OfType<Handle>().Any())
        {
            var handle = new Handle(builder.ApplicationServices);
            Func<EndpointFilterFactoryContext, EndpointFilterDelegate, EndpointFilterDelegate> factory = null!;
            factory = (context, next) =>
                RefuseInvalid(handle, context, next, [.. builder.FilterFactories.SkipWhile(other => other != factory).Skip(1)]);
            builder.FilterFactories.Add(factory);
            builder.Metadata.Add(handle);
        }

        builder.Metadata.Add(parameter);
    }

    public static ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter, Type model)
    {
        var endpoint = http.GetEndpoint()?.Metadata.GetMetadata<Handle>()?.Endpoint ?? new(http.RequestServices);
        return endpoint.BindAsync(http, endpoint.Describe(parameter, model));
    }

    /// <summary>A parameter's own <c>BindAsync</c> cannot choose the response, so a filter does.</summary>
    private static EndpointFilterDelegate RefuseInvalid(
        Handle handle,
        EndpointFilterFactoryContext context,
        EndpointFilterDelegate next,
        Func<EndpointFilterFactoryContext, EndpointFilterDelegate, EndpointFilterDelegate>[] later
    )
    {
        // The endpoint's own filters are added after this one. The 400 takes the handler's place behind them, so that one of them can still answer 401.
        var refuse = new Lazy<EndpointFilterDelegate>(() =>
            Enumerable
                .Reverse(later)
                .Aggregate(
                    (EndpointFilterDelegate)(invocation => new(handle.Endpoint.Refusal(invocation.HttpContext))),
                    (inner, factory) => factory(context, inner)
                )
        );
        var otherKeys = context.MethodInfo.GetParameters().SelectMany(KeysOf).ToArray();
        return invocation =>
            handle.Endpoint.IsValid(invocation.HttpContext, otherKeys) ? next(invocation) : refuse.Value(invocation);
    }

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

    private ManualParameter Describe(ParameterInfo parameter, Type model)
    {
        foreach (var (info, known) in _parameters)
        {
            if (ReferenceEquals(info, parameter))
            {
                return known;
            }
        }

        var metadata = new QueryParameter(parameter, model).MetadataFrom(_binder.Services.Catalog.Metadata);
        var described = new ManualParameter(_binder.Services, metadata, new() { BindingSource = BindingSource.Query });
        _parameters = [.. _parameters, (parameter, described)];
        return described;
    }

    private async ValueTask<object?> BindAsync(HttpContext http, ManualParameter parameter)
    {
        if (Kept(http) is not { } request)
        {
            request = new ManualRequest(_binder, http);
            if (_factories is null)
            {
                _binder.Services.Sources.BeforeBinding?.Invoke(http);
                request.UseQuery(http.Request.QueryString.Value ?? "", QueryValueProvider.Replaced(http));
            }
            else
            {
                await request.UseFactoriesAsync(_factories);
            }
        }

        var model = await _binder.BindAsync(request, parameter);

        // A request with nothing to report is not worth a place among the features.
        if (request.ActionIfAny is not null || _binder.Services.Settings.RejectsUnknownKeys)
        {
            http.Features.Set(new Outcome(http.GetEndpoint(), request));
        }

        return model;
    }

    // An error page that is run for this same request must start afresh.
    private static ManualRequest? Kept(HttpContext http) =>
        http.Features[typeof(Outcome)] is Outcome outcome && outcome.Endpoint == http.GetEndpoint() ? outcome.Request : null;

    private bool IsValid(HttpContext http, string[] otherKeys)
    {
        if (Kept(http) is not { } request)
        {
            return true;
        }

        _binder.CheckUnknownKeys(request, otherKeys);
        return request.ActionIfAny is not { ModelState.ErrorCount: > 0 };
    }

    private IResult Refusal(HttpContext http) =>
        _services.GetRequiredService<ProblemDetailsFactory>().ValidationProblem(http, Kept(http)!.Action.ModelState);

    /// <summary>Endpoint metadata. The services are looked up on first use, to keep that out of start-up.</summary>
    private sealed class Handle(IServiceProvider app)
    {
        public QueryEndpoint Endpoint => field ??= new(app);
    }

    private sealed record Outcome(Endpoint? Endpoint, ManualRequest Request);
}
