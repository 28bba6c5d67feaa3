using System.Globalization;
using System.Net;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Primitives;

// What an app that was written for stock MVC brings along. The generated controllers use these.
namespace MvcQueryBinding.Tests.StockComparison;

public abstract class ComparedController : ControllerBase
{
    protected void Keep(object models) => HttpContext.Features.Set(Answer.Of(models, ModelState));
}

[AttributeUsage(AttributeTargets.Parameter)]
public sealed class HeaderByConventionAttribute : Attribute, IParameterModelConvention
{
    public void Apply(ParameterModel parameter)
    {
        parameter.BindingInfo ??= new();
        parameter.BindingInfo.BindingSource = BindingSource.Header;
    }
}

[AttributeUsage(AttributeTargets.Parameter)]
public sealed class NameByConventionAttribute(string name) : Attribute, IParameterModelConvention
{
    public void Apply(ParameterModel parameter)
    {
        parameter.BindingInfo ??= new();
        parameter.BindingInfo.BinderModelName = name;
    }
}

public sealed class UpperCaseBinder : IModelBinder
{
    public Task BindModelAsync(ModelBindingContext bindingContext)
    {
        var sent = bindingContext.ValueProvider.GetValue(bindingContext.ModelName);
        if (sent != ValueProviderResult.None)
        {
            bindingContext.ModelState.SetModelValue(bindingContext.ModelName, sent);
            bindingContext.Result = ModelBindingResult.Success(sent.FirstValue?.ToUpperInvariant());
        }

        return Task.CompletedTask;
    }
}

/// <summary>Puts a form provider with HTML-encoded values in the place of MVC's, or before it.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class EncodedFormAttribute(bool replaces) : Attribute, IResourceFilter, IValueProviderFactory
{
    public void OnResourceExecuting(ResourceExecutingContext context)
    {
        if (replaces)
        {
            context.ValueProviderFactories.RemoveType<FormValueProviderFactory>();
        }

        context.ValueProviderFactories.Insert(0, this);
    }

    public void OnResourceExecuted(ResourceExecutedContext context) { }

    public async Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var request = context.ActionContext.HttpContext.Request;
        if (!request.HasFormContentType)
        {
            return;
        }

        var encoded = (await request.ReadFormAsync()).ToDictionary(
            field => field.Key,
            field => new StringValues([.. field.Value.Select(WebUtility.HtmlEncode)]),
            StringComparer.OrdinalIgnoreCase
        );
        context.ValueProviders.Add(
            new FormValueProvider(BindingSource.Form, new FormCollection(encoded), CultureInfo.CurrentCulture)
        );
    }
}

/// <summary>Adds a provider of the app's own, as one for cookies or a session would be, before or after MVC's.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class OwnProviderAttribute(bool isFirst) : Attribute, IResourceFilter, IValueProviderFactory
{
    public void OnResourceExecuting(ResourceExecutingContext context) =>
        context.ValueProviderFactories.Insert(isFirst ? 0 : context.ValueProviderFactories.Count, this);

    public void OnResourceExecuted(ResourceExecutedContext context) { }

    public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
    {
        var pairs = context.ActionContext.HttpContext.Features.Get<Request>().From(Source.OwnProvider);
        context.ValueProviders.Add(
            new Provider(pairs.ToLookup(pair => pair.Key, pair => pair.Value, StringComparer.OrdinalIgnoreCase))
        );
        return Task.CompletedTask;
    }

    private sealed class Provider(ILookup<string, string> values) : IValueProvider
    {
        private readonly PrefixContainer prefixes = new([.. values.Select(value => value.Key)]);

        public bool ContainsPrefix(string prefix) => prefixes.ContainsPrefix(prefix);

        public ValueProviderResult GetValue(string key) =>
            values.Contains(key) ? new(values[key].ToArray(), CultureInfo.InvariantCulture) : ValueProviderResult.None;
    }
}
