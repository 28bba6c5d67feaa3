using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Extensions.DependencyInjection;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Factories;
using MvcQueryBinding.Manual;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Setup;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.MinimalApis;

/// <summary>Binds the <see cref="Query{T}"/>, <see cref="Route{T}"/> and <see cref="Form{T}"/> parameters of one minimal API endpoint, and answers for it if they are not valid.</summary>
internal sealed class MinimalEndpoint
{
    private readonly IServiceProvider _services;
    private readonly ManualBinder _binder;

    /// <summary>Null if the app has no factories of its own, so that the query can be read without running any.</summary>
    private readonly IValueProviderFactory[]? _factories;
    private (ParameterInfo Info, ManualParameter Described)[] _parameters = [];
    private Needs? _needs;

    public MinimalEndpoint(IServiceProvider app)
    {
        _services = Standalone.For(app);
        _binder = _services.GetRequiredService<ManualBinder>();

        // Unless a parameter needs the form, its factories are left out, so that the body stays unread.
        var factories = _binder.Factories.Where(factory => !FactoryList.ReadsForm(factory)).ToArray();
        var hasOnlyRouteAndQuery =
            factories is [var first, _, QueryValueProviderFactory] && first.GetType() == typeof(RouteValueProviderFactory);
        _factories = hasOnlyRouteAndQuery ? null : factories;
    }

    public static ValueTask<object?> BindAsync(HttpContext http, ParameterInfo parameter, Type model, BindingSource source)
    {
        // Perf: the indexer is faster than GetEndpoint, which calls a generic virtual method.
        var routed = (http.Features[typeof(IEndpointFeature)] as IEndpointFeature)?.Endpoint;
        var setup = routed?.Metadata.GetMetadata<MinimalEndpointSetup>();
        if (
            setup is { BindsEarly: true }
            && EarlyBinding.Current is { } early
            && early.TryTake(model, hasAttribute: false, out var bound)
        )
        {
            return new(bound);
        }

        var endpoint = setup?.Endpoint ?? new MinimalEndpoint(http.RequestServices);
        return endpoint.BindAsync(http, endpoint.GetOrAddParameter(parameter, model, source));
    }

    /// <summary>Gets the model of a parameter that has an attribute such as <c>[FromQuery]</c>.</summary>
    public static bool TryTakeEarly<T>(out T model)
    {
        object? bound = null;
        var isBound = EarlyBinding.Current?.TryTake(typeof(T), hasAttribute: true, out bound) == true;
        model = bound is T typed ? typed : default!;
        return isBound;
    }

    public static bool HasUnreadableForm(HttpContext http) => GetSavedRequest(http) is { IsUnreadable: true };

    /// <summary>Rejects a form that must not be read before the framework or a filter touches it.</summary>
    public Task GuardFormAsync(HttpContext http, RequestDelegate framework)
    {
        var request = new ManualRequest(_binder, http);
        if (FormReading.MayRead(request, _binder))
        {
            return framework(http);
        }

        Save(request);
        return CreateProblem(http).ExecuteAsync(http);
    }

    /// <summary>Binds all the parameters before the framework's delegate runs. <see cref="EarlyBinding"/> says why.</summary>
    public async Task BindEarlyAsync(HttpContext http, List<EndpointParameter> parameters, RequestDelegate framework)
    {
        var early = new EarlyBinding(http);
        foreach (var parameter in parameters)
        {
            early.Add(
                parameter,
                await BindAsync(http, GetOrAddParameter(parameter.Parameter, parameter.ModelType, parameter.Source))
            );
        }

        await (HasUnreadableForm(http) ? CreateProblem(http).ExecuteAsync(http) : early.RunAsync(framework));
    }

    /// <summary>Whether any of a template's variables can give the parameter a value, by an alias or through a member.</summary>
    public bool CanBindFrom(string[] variables, EndpointParameter parameter)
    {
        bool IsNamed(Slot slot) => variables.Any(slot.Name!.Accepts);

        var catalog = _binder.Services.Catalog;
        var slot = catalog.SlotFor(parameter.MetadataFrom(catalog.Metadata), info: null);
        var isOneValue = slot.Plan.ElementOrSelf.Parser is not null;
        return !isOneValue || IsNamed(slot) || (slot.Plan.Wrapper?.Member is { } wrapped && IsNamed(wrapped.Slot));
    }

    private ManualParameter GetOrAddParameter(ParameterInfo parameter, Type model, BindingSource source)
    {
        foreach (var (info, known) in _parameters)
        {
            if (ReferenceEquals(info, parameter) && known.CatalogVersion == _binder.Services.Catalog.Version)
            {
                return known;
            }
        }

        var metadata = new EndpointParameter(parameter, model, source).MetadataFrom(_binder.Services.Catalog.Metadata);
        var described = new ManualParameter(_binder.Services, metadata, new() { BindingSource = source });
        _parameters = [.. _parameters.Where(entry => !ReferenceEquals(entry.Info, parameter)), (parameter, described)];
        return described;
    }

    // Perf: a query that is valid is bound without a state machine, and leaves nothing for the filter to look at.
    private ValueTask<object?> BindAsync(HttpContext http, ManualParameter parameter)
    {
        var needs = _needs ??= FindNeeds(http, parameter);
        if (needs.SharedRequest && GetSavedRequest(http) is { } saved)
        {
            return saved.IsUnreadable ? default : _binder.BindAsync(saved, parameter);
        }

        var request = new ManualRequest(_binder, http) { NeedsAttemptedValues = needs.AttemptedValues };
        if (_factories is not null || needs.Form)
        {
            return BindWithFactoriesAsync(request, parameter);
        }

        request.UseQuery(http.Request.QueryString.Value ?? "", QueryValueProvider.GetReplacedQuery(http));
        var binding = _binder.BindAsync(request, parameter);
        if (!binding.IsCompleted || request.ActionIfAny is not null || _binder.Services.Settings.RejectsUnknownKeys)
        {
            Save(request);
        }

        return binding;
    }

    private async ValueTask<object?> BindWithFactoriesAsync(ManualRequest request, ManualParameter parameter)
    {
        Save(request);
        if (_needs!.Form)
        {
            request.IsUnreadable = !await FormReading.TryReadAsync(request, _binder);
        }
        else
        {
            await request.UseFactoriesAsync(_factories!);
        }

        return request.IsUnreadable ? null : await _binder.BindAsync(request, parameter);
    }

    private static void Save(ManualRequest request) =>
        request.Http.Features.Set(new SavedRequest(request.Http.GetEndpoint(), request));

    /// <summary>The endpoint's parameters share their value providers, so the form is read if any of them needs it.</summary>
    private Needs FindNeeds(HttpContext http, ManualParameter parameter)
    {
        var all = http.GetEndpoint() is { } endpoint ? EndpointParameters.Of(endpoint, _binder.Services.Catalog).ToArray() : [];

        // Perf: MVC's own problem details and validators never read an attempted value. The app's, or one of its binders, may.
        var isAllStock =
            _binder.Services.Validation.IsStock
            && ValidationCatalog.IsFromMvc(_services.GetRequiredService<ProblemDetailsFactory>());
        var hasAppBinder = all.Any(one => one.Slot.Plan.IsForeign || one.Slot.Plan.HasSlotInside(slot => slot.Plan.IsForeign));
        return new Needs(
            Form: parameter.Descriptor.BindingInfo!.BindingSource == BindingSource.Form || all.Any(FormReading.IsNeededBy),
            SharedRequest: all.Length != 1,
            AttemptedValues: !isAllStock || hasAppBinder || all.Length == 0
        );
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

    public bool IsValid(HttpContext http, string[] otherKeys)
    {
        if (GetSavedRequest(http) is not { } request)
        {
            return true;
        }

        _binder.CheckUnknownKeys(request, otherKeys);
        return request.ActionIfAny is not { ModelState.ErrorCount: > 0 };
    }

    public IResult CreateProblem(HttpContext http)
    {
        if (FormReading.HasUntypedBody(http))
        {
            return Results.StatusCode(StatusCodes.Status415UnsupportedMediaType);
        }

        var state = GetSavedRequest(http)!.Action.ModelState;
        return _services.GetRequiredService<ProblemDetailsFactory>().ValidationProblem(http, state);
    }

    /// <summary>What the endpoint's parameters need between them, since they share their value providers and their ModelState.</summary>
    private sealed record Needs(bool Form, bool SharedRequest, bool AttemptedValues);

    private sealed record SavedRequest(Endpoint? Endpoint, ManualRequest Request);
}
