using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.WebUtilities;
using Moq;

namespace MvcQueryBinding.Tests.Support;

/// <summary>The binders need nothing of a context but its public members, and nothing of a value provider but its interface.</summary>
[ShouldlyMethods]
public static class Mocked
{
    private static readonly ServiceProvider Services = new ServiceCollection()
        .AddLogging()
        .AddQueryBinding()
        .BuildServiceProvider();

    public static QueryStringValueProvider Values(string query) =>
        new(BindingSource.Query, new QueryCollection(QueryHelpers.ParseQuery(query)), CultureInfo.InvariantCulture);

    public static Task<ModelBindingContext> BindAsync<T>(string name, string query, object? model = null) =>
        BindAsync<T>(name, Values(query), model);

    public static async Task<ModelBindingContext> BindAsync<T>(string name, IValueProvider values, object? model = null)
    {
        var metadata = Services.GetRequiredService<IModelMetadataProvider>().GetMetadataForType(typeof(T));
        var context = new Mock<ModelBindingContext>().SetupAllProperties().Object;
        (context.ModelName, context.ModelMetadata, context.ValueProvider, context.Model) = (name, metadata, values, model);
        (context.ModelState, context.ValidationState, context.IsTopLevelObject) = (
            new ModelStateDictionary(),
            new ValidationStateDictionary(),
            true
        );

        await Services
            .GetRequiredService<IModelBinderFactory>()
            .CreateBinder(new() { Metadata = metadata })
            .BindModelAsync(context);
        return context;
    }

    /// <summary>The model as JSON, and the keys of a valid ModelState.</summary>
    public static void ShouldHaveBound(this ModelBindingContext context, string json, string keys)
    {
        context.ModelState.IsValid.ShouldBeTrue(InProcess.Describe(context.ModelState));
        (Json.Of(context.Result.Model), string.Join(' ', context.ModelState.Keys.Order(StringComparer.Ordinal))).ShouldBe(
            (json, keys)
        );
    }

    public static void ShouldHaveRefused(this ModelBindingContext context, string key, string words) =>
        context
            .ModelState[key]
            .ShouldNotBeNull(InProcess.Describe(context.ModelState))
            .Errors.ShouldHaveSingleItem()
            .ErrorMessage.ShouldContain(words);
}
