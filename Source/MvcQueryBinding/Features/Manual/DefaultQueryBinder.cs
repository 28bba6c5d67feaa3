using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

/// <summary>The <see cref="IQueryBinder"/> that apps get. It turns each call into a request and a parameter for <see cref="ManualBinder"/>.</summary>
internal sealed class DefaultQueryBinder(ManualBinder binder, IServiceProvider services) : IQueryBinder
{
    private readonly ConcurrentDictionary<(Type Model, BindingSource? Source), ManualParameter> _parameters = new();

    public Task<QueryBindingResult<T>> BindAsync<T>(string query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindDetachedAsync(query, parsed: null, options);
    }

    public Task<QueryBindingResult<T>> BindAsync<T>(IQueryCollection query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindDetachedAsync(raw: "", query, options);
    }

    public async Task<QueryBindingResult<T>> BindAsync<T>(HttpRequest request, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(request);
        var manual = new ManualRequest(binder, request.HttpContext, FieldsOf(options));
        try
        {
            await manual.UseFactoriesAsync(binder.Factories);
        }
        catch (ValueProviderException unreadableForm)
        {
            return Malformed<T>(unreadableForm.Message);
        }

        var parameter = GetParameter(typeof(T), source: null);
        return await BindAsync(manual, parameter, options);
    }

    private static QueryBindingResult<T> Malformed<T>(string message) =>
        new(model: default, [new QueryError(Key: "", AttemptedValue: null, message, QueryErrorCode.Malformed)]);

    private FieldRules? FieldsOf<T>(BindOptions<T>? options)
    {
        if (options is null or { AllowedFields: null, DisallowedFields.Count: 0, RequiredFields.Count: 0, Target: null })
        {
            return null;
        }

        return FieldRules.Of(
            options.AllowedFields,
            options.DisallowedFields,
            options.RequiredFields,
            updatePlans: options.Target is null ? null : binder.Services.Catalog
        );
    }

    private ManualParameter GetParameter(Type type, BindingSource? source)
    {
        var isCurrent =
            _parameters.TryGetValue((type, source), out var known) && known.CatalogVersion == binder.Services.Catalog.Version;
        return isCurrent ? known! : _parameters[(type, source)] = CreateParameter(type, source);
    }

    private ManualParameter CreateParameter(Type type, BindingSource? source)
    {
        var catalog = binder.Services.Catalog;
        if (catalog.PlanFor(type, hints: null) is { IsScalar: true })
        {
            throw new InvalidOperationException(
                $"'{type}' binds from a single value, which needs a key. Bind a model that has a member of this type."
            );
        }

        var info = new BindingInfo { BindingSource = source, BinderModelName = "" };
        return new ManualParameter(binder.Services, catalog.Metadata.GetMetadataForType(type), info);
    }

    private async Task<QueryBindingResult<T>> BindDetachedAsync<T>(string raw, IQueryCollection? parsed, BindOptions<T>? options)
    {
        await using var request = new DetachedRequest(binder, services, raw, parsed, FieldsOf(options));
        request.UseQuery(raw, parsed);
        var parameter = GetParameter(typeof(T), BindingSource.Query);
        return await BindAsync(request, parameter, options);
    }

    private async ValueTask<QueryBindingResult<T>> BindAsync<T>(
        ManualRequest request,
        ManualParameter parameter,
        BindOptions<T>? options
    )
    {
        // A binder of the app's knows nothing of the field lists, and would bind what they forbid.
        if (request.Fields is { RestrictsInside: true } && parameter.Direct is null && typeof(T) != typeof(PageRequest))
        {
            var message = binder.Services.Settings.Messages.Format(Messages.FieldsNotEnforceable.With(Messages.TheModel));
            return Malformed<T>(message);
        }

        if (options?.ExtraValues is { } values)
        {
            var extra = new PairSource(Origin.App, CultureInfo.InvariantCulture) { KeepsOrder = true, Overrides = true };
            extra.AddGrouped(values.Select(entry => KeyValuePair.Create(entry.Key, new StringValues(entry.Value ?? ""))));
            request.Prepend(new PairValueProvider(null, extra));
        }

        var model = await binder.BindAsync(request, parameter, options?.Target);
        binder.CheckUnknownKeys(request, otherKeys: []);
        return new(model is T bound ? bound : default, request.ActionIfAny?.Errors() ?? []);
    }
}
