using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.Options;
using Moq;
using Moq.Protected;

namespace MvcQueryBinding.Tests.Support;

/// <summary>The binders need nothing of a context but its public members, and nothing of a value provider but its interface.</summary>
[ShouldlyMethods]
public static class Mocked
{
    public static IServiceProvider DefaultServices { get; } = ServicesWith(_ => { });

    public static IServiceProvider ServicesWith(Action<QueryBindingOptions> configure) =>
        new ServiceCollection().AddLogging().AddQueryBinding(configure).BuildServiceProvider();

    public static QueryStringValueProvider Values(string query) =>
        new(BindingSource.Query, new QueryCollection(QueryHelpers.ParseQuery(query)), CultureInfo.InvariantCulture);

    /// <summary>The providers that an app with the library has for this query, where <see cref="Values"/> is MVC's own.</summary>
    public static async Task<IValueProvider> LibraryValuesAsync(string query, IServiceProvider services)
    {
        var http = new DefaultHttpContext { RequestServices = services, Request = { QueryString = new($"?{query}") } };
        var factories = services.GetRequiredService<IOptions<MvcOptions>>().Value.ValueProviderFactories;
        return await CompositeValueProvider.CreateAsync(new ActionContext(http, new(), new()), factories);
    }

    public static Task<ModelBindingContext> BindAsync<T>(string name, string query, object? model = null) =>
        BindAsync<T>(name, Values(query), model);

    public static async Task<ModelBindingContext> BindAsync<T>(
        string name,
        IValueProvider values,
        object? model = null,
        IServiceProvider? services = null
    )
    {
        var context = ContextFor<T>(name, values, model, services);
        await BinderFor(context, services).BindModelAsync(context);
        return context;
    }

    public static IModelBinder BinderFor(ModelBindingContext context, IServiceProvider? services = null)
    {
        var factory = (services ?? DefaultServices).GetRequiredService<IModelBinderFactory>();
        return factory.CreateBinder(new() { Metadata = context.ModelMetadata });
    }

    public static ModelBindingContext ContextFor<T>(
        string name,
        IValueProvider values,
        object? model = null,
        IServiceProvider? services = null
    )
    {
        var metadataProvider = (services ?? DefaultServices).GetRequiredService<IModelMetadataProvider>();
        var mock = new Mock<ModelBindingContext>().SetupAllProperties();
        SetUpNestedScopes(mock);

        var context = mock.Object;
        context.ModelName = name;
        context.ModelMetadata = metadataProvider.GetMetadataForType(typeof(T));
        context.ValueProvider = values;
        context.Model = model;
        context.ModelState = new ModelStateDictionary();
        context.ValidationState = new ValidationStateDictionary();
        context.IsTopLevelObject = true;
        return context;
    }

    /// <summary>The model as JSON, and the keys of a valid ModelState.</summary>
    public static void ShouldHaveBound(this ModelBindingContext context, string json, string keys)
    {
        context.ModelState.IsValid.ShouldBeTrue(InProcess.Describe(context.ModelState));
        Json.Of(context.Result.Model).ShouldBe(json);
        string.Join(' ', context.ModelState.Keys.Order(StringComparer.Ordinal)).ShouldBe(keys);
    }

    public static void ShouldHaveRefused(this ModelBindingContext context, string key, string words)
    {
        var entry = context.ModelState[key].ShouldNotBeNull(InProcess.Describe(context.ModelState));
        entry.Errors.ShouldHaveSingleItem().ErrorMessage.ShouldContain(words);
    }

    /// <summary>An app's own binder is called in a nested scope, which the context has to enter and leave.</summary>
    private static void SetUpNestedScopes(Mock<ModelBindingContext> mock)
    {
        var exits = new Stack<Action>();
        mock.Protected().Setup("ExitNestedScope").Callback(() => exits.Pop().Invoke());
        mock.Setup(context =>
                context.EnterNestedScope(It.IsAny<ModelMetadata>(), It.IsAny<string>(), It.IsAny<string>(), It.IsAny<object>())
            )
            .Returns(
                (ModelMetadata metadata, string fieldName, string modelName, object? model) =>
                {
                    var context = mock.Object;
                    exits.Push(RestorerOf(context));
                    context.ModelMetadata = metadata;
                    context.FieldName = fieldName;
                    context.ModelName = modelName;
                    context.Model = model;
                    context.IsTopLevelObject = false;
                    context.Result = default;
                    return new ModelBindingContext.NestedScope(context);
                }
            );
    }

    private static Action RestorerOf(ModelBindingContext context)
    {
        var properties = typeof(ModelBindingContext).GetProperties().Where(property => property.CanWrite);
        var saved = properties.Select(property => (Property: property, Value: property.GetValue(context))).ToList();
        return () => saved.ForEach(one => one.Property.SetValue(context, one.Value));
    }
}
