using System.Globalization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.WebUtilities;
using Moq;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Binders;

/// <summary>The binders need nothing of a context but its public members, and nothing of a value provider but its interface.</summary>
public class MockedContextTests
{
    private static readonly ServiceProvider Services = new ServiceCollection().AddLogging().AddQueryBinding().BuildServiceProvider();

    [TestCase("BACK_ORDER", State.BackOrder)]
    [TestCase("n/a", State.Unknown)]
    [TestCase("2", State.World)]
    public async Task The_value_binder_reads_an_enum_from_a_mocked_provider(string text, State expected)
    {
        var values = Mock.Of<IValueProvider>(provider => provider.GetValue("state") == new ValueProviderResult(text));

        var context = await BindAsync<State>("state", values);

        context.Result.Model.ShouldBe(expected);
        context.ModelState["state"].AttemptedValue.ShouldBe(text);
    }

    [Test]
    public async Task The_value_binder_lists_the_names_when_it_fails()
    {
        var context = await BindAsync<State>("state", Values("state=nope"));

        context.Result.IsModelSet.ShouldBeFalse();
        context.ModelState["state"].Errors.Single().ErrorMessage.ShouldBe("The value 'nope' is not valid. Accepted values: Hello, World, BackOrder, n/a, top.");
    }

    [Test]
    public async Task The_value_binder_leaves_no_trace_of_an_absent_value()
    {
        var context = await BindAsync<int>("page", Mock.Of<IValueProvider>());

        context.Result.IsModelSet.ShouldBeFalse();
        context.ModelState.ShouldBeEmpty();
    }

    [Test]
    public async Task The_value_binder_uses_the_providers_culture()
    {
        var values = Mock.Of<IValueProvider>(provider => provider.GetValue("price") == new ValueProviderResult("2,75", new CultureInfo("de-DE")));

        (await BindAsync<decimal>("price", values)).Result.Model.ShouldBe(2.75m);
    }

    [TestCase("ids=1,2&ids=3", "ids")]
    [TestCase("ids[0]=1&ids[1]=2&ids[2]=3", "ids[0] ids[1] ids[2]")]
    [TestCase("ids.index=b&ids.index=a&ids.index=c&ids[a]=2&ids[b]=1&ids[c]=3", "ids[a] ids[b] ids[c]")]
    public async Task The_composite_binder_reads_a_list(string query, string stateKeys)
    {
        var context = await BindAsync<IReadOnlyList<int>>("ids", Values(query));

        ((IReadOnlyList<int>)context.Result.Model).ShouldBe([1, 2, 3]);
        context.ModelState.Keys.ShouldBe(stateKeys.Split(' '));
    }

    [TestCase("meta[a]=1&meta.b=2")]
    [TestCase("meta[0].key=a&meta[0].value=1&meta[1].key=b&meta[1].value=2")]
    [TestCase("""meta={"a":1,"b":2}""")]
    public async Task The_composite_binder_reads_a_dictionary(string query) =>
        Json.Of((await BindAsync<IReadOnlyDictionary<string, int>>("meta", Values(query))).Result.Model).ShouldBe("""{"a":1,"b":2}""");

    [TestCase("line.sku=a&line.qty=2")]
    [TestCase("""line={"sku":"a","qty":2}""")]
    public async Task The_composite_binder_calls_a_constructor(string query)
    {
        var context = await BindAsync<Models.Constructor.Line>("line", Values(query));

        Json.Of(context.Result.Model).ShouldBe("""{"qty":2,"sku":"a"}""");
        context.ModelState.Keys.ShouldBe(["line.Qty", "line.Sku"]);
    }

    [Test]
    public async Task The_composite_binder_updates_the_model_that_it_is_given()
    {
        var line = new Models.Mutable.Line { Sku = "kept" };

        var context = await BindAsync<Models.Mutable.Line>("", Values("qty=2"), line);

        context.Result.Model.ShouldBeSameAs(line);
        (line.Sku, line.Qty).ShouldBe(("kept", 2));
    }

    [Test]
    public async Task The_composite_binder_names_a_type_whose_constructor_it_cannot_choose()
    {
        var thrown = await Should.ThrowAsync<InvalidOperationException>(() => BindAsync<Cases.OddModelsController.Unmarked>("", Values("page=1")));

        thrown.Message.ShouldContain("Unmarked");
        thrown.Message.ShouldContain("[JsonConstructor]");
    }

    private static QueryStringValueProvider Values(string query) => new(BindingSource.Query, new QueryCollection(QueryHelpers.ParseQuery(query)), CultureInfo.InvariantCulture);

    private static async Task<ModelBindingContext> BindAsync<T>(string name, IValueProvider values, object? model = null)
    {
        var metadata = Services.GetRequiredService<IModelMetadataProvider>().GetMetadataForType(typeof(T));
        var context = new Mock<ModelBindingContext>().SetupAllProperties().Object;
        (context.ModelName, context.ModelMetadata, context.ValueProvider, context.Model) = (name, metadata, values, model);
        (context.ModelState, context.ValidationState, context.IsTopLevelObject) = (new ModelStateDictionary(), new ValidationStateDictionary(), true);

        await Services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = metadata }).BindModelAsync(context);
        return context;
    }
}
