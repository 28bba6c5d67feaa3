using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Manual;

internal sealed class DefaultQueryBinder(ManualBinder binder, IServiceProvider services) : IQueryBinder
{
    private readonly ConcurrentDictionary<Type, ManualParameter> _fromQuery = new();
    private readonly ConcurrentDictionary<Type, ManualParameter> _fromAnywhere = new();

    public Task<QueryBindingResult<T>> BindAsync<T>(string query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindDetachedAsync(query, null, options);
    }

    public Task<QueryBindingResult<T>> BindAsync<T>(IQueryCollection query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindDetachedAsync("", query, options);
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
            return new(default, [new("", null, unreadableForm.Message, QueryErrorCode.Malformed)]);
        }

        return await BindAsync(manual, _fromAnywhere.GetOrAdd(typeof(T), Describe, (BindingSource?)null), options);
    }

    private static FieldRules? FieldsOf<T>(BindOptions<T>? options) =>
        options is null or { AllowedFields: null, DisallowedFields.Count: 0, RequiredFields.Count: 0 }
            ? null
            : FieldRules.Of(options.AllowedFields, options.DisallowedFields, options.RequiredFields);

    private ManualParameter Describe(Type type, BindingSource? source) =>
        binder.Services.Catalog.PlanFor(type, null) is { IsScalar: true }
            ? throw new InvalidOperationException(
                $"'{type}' binds from a single value, which needs a key. Bind a model that has a member of this type."
            )
            : new(
                binder.Services,
                binder.Services.Catalog.Metadata.GetMetadataForType(type),
                new() { BindingSource = source, BinderModelName = "" }
            );

    private async Task<QueryBindingResult<T>> BindDetachedAsync<T>(string raw, IQueryCollection? parsed, BindOptions<T>? options)
    {
        await using var request = new DetachedRequest(binder, services, raw, parsed, FieldsOf(options));
        request.UseQuery(raw, parsed);
        return await BindAsync(request, _fromQuery.GetOrAdd(typeof(T), Describe, BindingSource.Query), options);
    }

    private async ValueTask<QueryBindingResult<T>> BindAsync<T>(
        ManualRequest request,
        ManualParameter parameter,
        BindOptions<T>? options
    )
    {
        if (request.Fields is { RestrictsInside: true } && parameter.Direct is null && typeof(T) != typeof(PageRequest))
        {
            var message = binder.Services.Settings.Messages.Format(Messages.FieldsNotEnforceable.With(Messages.TheModel));
            return new(default, [new("", null, message, QueryErrorCode.Malformed)]);
        }

        if (options?.ExtraValues is { } values)
        {
            var extra = new PairSource(Origin.App, CultureInfo.InvariantCulture) { KeepsOrder = true, Overrides = true };
            extra.AddGrouped(values.Select(entry => KeyValuePair.Create(entry.Key, new StringValues(entry.Value ?? ""))));
            request.Prepend(new PairValueProvider(null, extra));
        }

        var model = await binder.BindAsync(request, parameter, options?.Target);
        binder.CheckUnknownKeys(request, []);
        return new(model is T bound ? bound : default, request.ActionIfAny?.Errors() ?? []);
    }
}
