using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.ModelBinders;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

/// <summary>One request outside MVC. Its action context, with the ModelState, is only made when something needs it.</summary>
/// <param name="binder">Has the app's services.</param>
/// <param name="http">Null for a query that belongs to no request.</param>
/// <param name="fields">The caller's lists of fields.</param>
internal class ManualRequest(ManualBinder binder, HttpContext? http, FieldRules? fields = null) : IDeferredRequest
{
    private HttpContext? _http = http;
    private IValueProvider? _provider;

    /// <summary>The providers that were made without any factory. It is empty if factories made <see cref="Provider"/>.</summary>
    private IValueProvider[] _providers = [];

    public FieldRules? Fields => fields;

    public bool NeedsAttemptedValues { get; init; } = true;

    /// <summary>Whether its form was rejected, so that nothing can be bound.</summary>
    public bool IsUnreadable { get; set; }

    public HttpContext Http => _http ??= NewHttpContext();

    public ManualActionContext? ActionIfAny { get; private set; }

    public ManualActionContext Action =>
        ActionIfAny ??= new(Http, binder.Roots, fields) { ModelState = { MaxAllowedErrors = binder.MaxErrors } };

    ActionContext IDeferredRequest.Action => Action;

    public IValueProvider Provider => _provider ??= CreateCompositeProvider();

    /// <summary>The providers for a model from <paramref name="source"/>.</summary>
    public IValueProvider[] ProvidersFor(BindingSource? source) =>
        _providers.Length > 0 && ReferenceEquals(source, BindingSource.Query)
            ? _providers
            : ValueProviderList.Of(Provider, "", source);

    /// <summary>Reads the query itself, with no value provider factory.</summary>
    /// <param name="raw">The query as it was sent.</param>
    /// <param name="replaced">A decoded query to read in its place.</param>
    public void UseQuery(string raw, IQueryCollection? replaced)
    {
        var sources = binder.Services.Sources;
        var query = sources.ReadQuery(raw, replaced, countsWith: null, out var error);
        _providers = new PairValueProvider(BindingSource.Query, query).AsList;
        if (error is not null)
        {
            Action.ModelState.AddError(Action, "", sources.Settings.Messages.Format(error), QueryErrorCode.LimitExceeded);
        }

        if (sources.TracksKeys)
        {
            sources.Track(query, Http);
        }
    }

    public async Task UseFactoriesAsync(IList<IValueProviderFactory> factories) =>
        _provider = await CompositeValueProvider.CreateAsync(Action, factories);

    /// <summary>Adds a provider that wins over all others.</summary>
    public void Prepend(IValueProvider first)
    {
        if (_providers.Length == 0)
        {
            _provider = new CompositeValueProvider([first, Provider]);
            return;
        }

        // The composite is made anew from the longer list when it is next asked for.
        _providers = [first, .. _providers];
        _provider = null;
    }

    protected virtual HttpContext NewHttpContext() =>
        throw new InvalidOperationException("This request was made without an HttpContext.");

    private CompositeValueProvider CreateCompositeProvider()
    {
        var routeValues = _http?.Request.RouteValues ?? [];
        var route = new RouteValueProvider(BindingSource.Path, routeValues, CultureInfo.InvariantCulture);
        return new CompositeValueProvider([route, .. _providers]);
    }
}
