using System.Globalization;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Abstractions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;
using MvcQueryBinding.Validation;

namespace MvcQueryBinding.Manual;

/// <summary>Binds by hand. It only sets the scene: MVC's <see cref="ParameterBinder"/> then runs the same binders and validators as for an action.</summary>
internal sealed class HandBinder(
    Engine engine,
    SourceReader reader,
    ParameterBinder parameters,
    IOptions<MvcOptions> mvc,
    IServiceProvider services
) : IQueryBinder
{
    private readonly IList<IValueProviderFactory> _factories = FactoryList.Install(
        [.. mvc.Value.ValueProviderFactories],
        services
    );

    public Task<QueryBindingResult<T>> BindAsync<T>(string query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindAloneAsync(query, null, options);
    }

    public Task<QueryBindingResult<T>> BindAsync<T>(IQueryCollection query, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(query);
        return BindAloneAsync("", query, options);
    }

    public async Task<QueryBindingResult<T>> BindAsync<T>(HttpRequest request, BindOptions<T>? options)
    {
        ArgumentNullException.ThrowIfNull(request);
        var action = NewContext(request.HttpContext, FieldsOf(options));
        try
        {
            return await BindModelAsync(action, await CompositeValueProvider.CreateAsync(action, _factories), null, options);
        }
        catch (ValueProviderException unreadableForm)
        {
            return new(default, [new("", null, unreadableForm.Message, QueryErrorCode.Malformed)]);
        }
    }

    public HandContext NewContext(HttpContext http, FieldRules? fields = null) =>
        new(http, engine, fields) { ModelState = { MaxAllowedErrors = mvc.Value.MaxModelValidationErrors } };

    /// <summary>The request's providers without the form's, so that the body stays unread.</summary>
    public Task<CompositeValueProvider> UrlProvidersAsync(HandContext action) =>
        CompositeValueProvider.CreateAsync(
            action,
            [
                .. _factories.Where(factory =>
                    factory is not (FormValueProviderFactory or FormFileValueProviderFactory or JQueryFormValueProviderFactory)
                ),
            ]
        );

    public async Task<object?> BindParameterAsync(
        HandContext action,
        IValueProvider provider,
        ModelMetadata metadata,
        BindingInfo info,
        object? existing = null
    )
    {
        info.TryApplyBindingInfo(metadata);
        var parameter = new ParameterDescriptor
        {
            Name = metadata.Name ?? "",
            ParameterType = metadata.ModelType,
            BindingInfo = info,
        };
        var binder = new Coding(engine.Catalog.BinderFor(metadata), action);
        return (await parameters.BindModelAsync(action, binder, provider, parameter, metadata, existing)).Model;
    }

    public void CheckUnknownKeys(HandContext action, IEnumerable<string> otherKeys)
    {
        if (reader.Settings.RejectsUnknownKeys)
        {
            UnknownKeyCheck.Report(action, reader.Settings, otherKeys);
        }
    }

    private static FieldRules? FieldsOf<T>(BindOptions<T>? options) =>
        options is null or { AllowedFields: null, DisallowedFields.Count: 0, RequiredFields.Count: 0 }
            ? null
            : new(options.AllowedFields, options.DisallowedFields, options.RequiredFields);

    private async Task<QueryBindingResult<T>> BindAloneAsync<T>(
        string rawQuery,
        IQueryCollection? parsed,
        BindOptions<T>? options
    )
    {
        // Validators and the app's binders may ask for scoped services, or read the request themselves.
        await using var scope = services.CreateAsyncScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider };
        http.Features.GetRequiredFeature<IHttpRequestFeature>().QueryString = rawQuery is "" or ['?', ..]
            ? rawQuery
            : $"?{rawQuery}";
        http.Features.Set<IQueryFeature>(parsed is null ? null : new QueryFeature(parsed));

        var action = NewContext(http, FieldsOf(options));
        var result = await BindModelAsync(action, [new QueryValueProvider(action, parsed, reader)], BindingSource.Query, options);
        http.Features.Get<TrackedSources>()?.Log();
        return result;
    }

    private async Task<QueryBindingResult<T>> BindModelAsync<T>(
        HandContext action,
        CompositeValueProvider providers,
        BindingSource? source,
        BindOptions<T>? options
    )
    {
        if (engine.Catalog.PlanFor(typeof(T), default) is ScalarPlan)
        {
            throw new InvalidOperationException(
                $"'{typeof(T)}' binds from a single value, which needs a key. Bind a model that has a member of this type."
            );
        }

        if (options?.ExtraValues is { } values)
        {
            var extra = new PairSource(Origin.App, CultureInfo.InvariantCulture) { KeepsOrder = true };
            extra.AddGrouped(values.Select(entry => KeyValuePair.Create(entry.Key, new StringValues(entry.Value ?? ""))));
            providers.Insert(0, new PairValueProvider(null, extra));
        }

        var info = new BindingInfo { BindingSource = source, BinderModelName = "" };
        var model = await BindParameterAsync(
            action,
            providers,
            engine.Catalog.Metadata.GetMetadataForType(typeof(T)),
            info,
            options?.Target
        );
        CheckUnknownKeys(action, []);
        return new(model is T bound ? bound : default, action.Errors());
    }

    /// <summary>Steps in between binding and validation, when every error so far is known to be a binder's.</summary>
    private sealed class Coding(IModelBinder inner, HandContext action) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var state = bindingContext.ModelState;
            await inner.BindModelAsync(bindingContext);
            foreach (var error in state.ErrorCount == 0 ? [] : state.Values.SelectMany(entry => entry.Errors))
            {
                action.Codes.TryAdd(error, QueryErrorCode.TypeMismatch);
            }

            foreach (var field in action.Fields?.Unmet ?? [])
            {
                var key = new StateKeys(action.Engine.Catalog.Settings.MaxStateDepth, usesDeclaredNames: false).Fit(field);
                state.AddError(
                    action,
                    key,
                    bindingContext.ModelMetadata.ModelBindingMessageProvider.MissingBindRequiredValueAccessor(field),
                    QueryErrorCode.Required
                );
            }
        }
    }
}
