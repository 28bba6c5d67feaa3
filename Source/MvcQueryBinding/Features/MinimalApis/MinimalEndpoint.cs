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
using FilterFactory = System.Func<
    Microsoft.AspNetCore.Http.EndpointFilterFactoryContext,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate,
    Microsoft.AspNetCore.Http.EndpointFilterDelegate
>;

namespace MvcQueryBinding.MinimalApis;

/// <summary>Binds the <see cref="Query{T}"/>, <see cref="Route{T}"/> and <see cref="Form{T}"/> parameters of one minimal API endpoint, and answers for it if they are not valid.</summary>
internal sealed class MinimalEndpoint
{
    private readonly IServiceProvider _services;
    private readonly ManualBinder _binder;

    /// <summary>Null if the app has no factories of its own, so that the query can be read without running any.</summary>
    private readonly IValueProviderFactory[]? _factories;
    private (ParameterInfo Info, ManualParameter Described)[] _parameters = [];
    private bool? _readsForm;

    private MinimalEndpoint(IServiceProvider app)
    {
        _services = Standalone.For(app);
        _binder = _services.GetRequiredService<ManualBinder>();

        // Unless a parameter needs the form, its factories are left out, so that the body stays unread.
        var factories = _binder.Factories.Where(factory => !FactoryList.ReadsForm(factory)).ToArray();
        var hasOnlyRouteAndQuery =
            factories is [var first, _, QueryValueProviderFactory] && first.GetType() == typeof(RouteValueProviderFactory);
        _factories = hasOnlyRouteAndQuery ? null : factories;
    }

    /// <summary>Records a parameter in the endpoint's metadata. The first one also adds the filter that answers with a 400.</summary>
    public static void Add(EndpointBuilder builder, EndpointParameter parameter)
    {
        if (!builder.Metadata.OfType<LazyEndpoint>().Any())
        {
            var lazy = new LazyEndpoint(builder.ApplicationServices);
            AddFilter(builder, lazy);
            builder.Metadata.Add(lazy);
        }

        builder.Metadata.Add(parameter);
    }

    public static ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter, Type model, BindingSource source)
    {
        var endpoint = http.GetEndpoint()?.Metadata.GetMetadata<LazyEndpoint>()?.Endpoint
            ?? new MinimalEndpoint(http.RequestServices);
        return endpoint.BindAsync(http, endpoint.GetOrAddParameter(parameter, model, source));
    }

    /// <summary>A parameter's own <c>BindAsync</c> cannot choose the response, so a filter does.</summary>
    private static void AddFilter(EndpointBuilder builder, LazyEndpoint lazy)
    {
        // The factory refers to itself, to find the filters that were added after it.
        FilterFactory? ours = null;
        ours = (context, next) =>
        {
            var laterFactories = builder.FilterFactories.SkipWhile(factory => factory != ours).Skip(1).ToArray();
            return CreateFilter(lazy, context, next, laterFactories);
        };
        builder.FilterFactories.Add(ours);
    }

    private static EndpointFilterDelegate CreateFilter(
        LazyEndpoint lazy,
        EndpointFilterFactoryContext context,
        EndpointFilterDelegate next,
        FilterFactory[] laterFactories
    )
    {
        var refuse = new Lazy<EndpointFilterDelegate>(() => CreateRefusingPipeline(lazy, context, laterFactories));
        var otherKeys = context.MethodInfo.GetParameters().SelectMany(GetFrameworkKeys).ToArray();
        return invocation =>
        {
            if (lazy.Endpoint.IsValid(invocation.HttpContext, otherKeys))
            {
                return next(invocation);
            }

            return refuse.Value(invocation);
        };
    }

    /// <summary>
    /// The endpoint's own filters come after ours, and one of them may want to answer 401. So they are built once more, with
    /// the 400 in the handler's place.
    /// </summary>
    private static EndpointFilterDelegate CreateRefusingPipeline(
        LazyEndpoint lazy,
        EndpointFilterFactoryContext context,
        FilterFactory[] laterFactories
    )
    {
        EndpointFilterDelegate pipeline = invocation => new ValueTask<object?>(
            lazy.Endpoint.CreateProblem(invocation.HttpContext)
        );
        for (var i = laterFactories.Length - 1; i >= 0; i--)
        {
            pipeline = laterFactories[i](context, pipeline);
        }

        return pipeline;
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

        if (type.IsGenericType && type.Assembly == typeof(Query<>).Assembly)
        {
            return [];
        }

        return [NameOf(parameter.GetCustomAttributes(inherit: true), parameter.Name ?? "")];
    }

    private ManualParameter GetOrAddParameter(ParameterInfo parameter, Type model, BindingSource source)
    {
        foreach (var (info, known) in _parameters)
        {
            if (ReferenceEquals(info, parameter))
            {
                return known;
            }
        }

        var metadata = new EndpointParameter(parameter, model, source).MetadataFrom(_binder.Services.Catalog.Metadata);
        var described = new ManualParameter(_binder.Services, metadata, new() { BindingSource = source });
        _parameters = [.. _parameters, (parameter, described)];
        return described;
    }

    private async ValueTask<object?> BindAsync(HttpContext http, ManualParameter parameter)
    {
        var request = GetSavedRequest(http);
        if (request is null)
        {
            request = new ManualRequest(_binder, http);
            if (ReadsForm(http, parameter))
            {
                request.IsUnreadable = !await FormReading.TryReadAsync(request, _binder);
            }
            else if (_factories is null)
            {
                request.UseQuery(http.Request.QueryString.Value ?? "", QueryValueProvider.GetReplacedQuery(http));
            }
            else
            {
                await request.UseFactoriesAsync(_factories);
            }
        }

        var model = request.IsUnreadable ? null : await _binder.BindAsync(request, parameter);

        // Perf: the request is only saved for the filter if there may be something to report.
        if (request.ActionIfAny is not null || _binder.Services.Settings.RejectsUnknownKeys)
        {
            http.Features.Set(new SavedRequest(http.GetEndpoint(), request));
        }

        return model;
    }

    /// <summary>The endpoint's parameters share their value providers, so the form is read if any of them needs it.</summary>
    private bool ReadsForm(HttpContext http, ManualParameter parameter)
    {
        if (_readsForm is { } known)
        {
            return known;
        }

        var all = http.GetEndpoint() is { } endpoint ? EndpointParameters.Of(endpoint, _binder.Services.Catalog) : [];
        _readsForm = parameter.Descriptor.BindingInfo!.BindingSource == BindingSource.Form || all.Any(FormReading.IsNeededBy);
        return _readsForm.Value;
    }

    private static ManualRequest? GetSavedRequest(HttpContext http)
    {
        // An error page that is run for this same request is another endpoint, and must start afresh.
        if (http.Features[typeof(SavedRequest)] is SavedRequest saved && saved.Endpoint == http.GetEndpoint())
        {
            return saved.Request;
        }

        return null;
    }

    private bool IsValid(HttpContext http, string[] otherKeys)
    {
        if (GetSavedRequest(http) is not { } request)
        {
            return true;
        }

        _binder.CheckUnknownKeys(request, otherKeys);
        return request.ActionIfAny is not { ModelState.ErrorCount: > 0 };
    }

    private IResult CreateProblem(HttpContext http)
    {
        if (FormReading.HasUntypedBody(http))
        {
            return Results.StatusCode(StatusCodes.Status415UnsupportedMediaType);
        }

        var state = GetSavedRequest(http)!.Action.ModelState;
        return _services.GetRequiredService<ProblemDetailsFactory>().ValidationProblem(http, state);
    }

    /// <summary>Endpoint metadata. The services are looked up on first use, to keep that out of start-up.</summary>
    private sealed class LazyEndpoint(IServiceProvider app)
    {
        public MinimalEndpoint Endpoint => field ??= new(app);
    }

    private sealed record SavedRequest(Endpoint? Endpoint, ManualRequest Request);
}
