using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Binding;

public class ForeignBinderTests
{
    private static readonly IServiceProvider Services = new ServiceCollection()
        .AddLogging()
        .AddQueryBinding()
        .Configure<MvcOptions>(options => options.ModelBinderProviders.Insert(0, new CodeBinder()))
        .BuildServiceProvider();

    [TestCase("item.code=ab&item.qty=2")]
    [TestCase("item[code]=ab&item[qty]=2")]
    [TestCase("""item={"code":"ab","qty":2}""")]
    public async Task A_members_binder_finds_its_value_under_the_key_that_it_expects(string query)
    {
        var context = await BindAsync<Item>("item", query);

        context.ShouldHaveBound("""{"code":{"text":"AB"},"qty":2}""", "item.Code item.Qty");
        context.ModelState["item.Code"].AttemptedValue.ShouldBe("ab");
    }

    [Test]
    public async Task A_members_binder_finds_its_value_in_JSON_from_another_provider()
    {
        var values = Mocked.Values("""item={"code":"ab","qty":2}""");

        var context = await Mocked.BindAsync<Item>("item", values, services: Services);

        context.ShouldHaveBound("""{"code":{"text":"AB"},"qty":2}""", "item.Code item.Qty");
    }

    [Test]
    public async Task Rows_of_another_provider_that_MVC_would_not_reach_make_no_element()
    {
        var values = Mocked.Values("codes[3]=a&codes[7]=b");

        var context = await Mocked.BindAsync<List<Code>>("codes", values, services: Services);

        context.ShouldHaveBound("[]", "");
    }

    [Test]
    public async Task A_member_whose_binder_sets_nothing_keeps_its_value()
    {
        var saved = new Item { Code = new("KEPT") };

        var context = await BindAsync<Item>("item", "item.qty=2", saved);

        context.ShouldHaveBound("""{"code":{"text":"KEPT"},"qty":2}""", "item.Qty");
    }

    [Test]
    public async Task A_members_error_is_kept_and_the_other_members_bind()
    {
        var context = await BindAsync<Item>("item", "item.code=a1&item.qty=2");

        context.ShouldHaveRefused("item.Code", "'a1' is no code.");
        Json.Of(context.Result.Model).ShouldBe("""{"qty":2}""");
    }

    [Test]
    public async Task The_context_is_left_as_it_was_found()
    {
        var values = Mocked.Values("item.code=ab");

        var context = await Mocked.BindAsync<Item>("item", values, services: Services);

        context.ModelName.ShouldBe("item");
        context.ModelMetadata.ModelType.ShouldBe(typeof(Item));
        context.ValueProvider.ShouldBeSameAs(values);
    }

    [TestCase("codes=a&codes=b", "codes")]
    [TestCase("codes[0]=a&codes[1]=b", "codes[0] codes[1]")]
    [TestCase("codes[3]=a&codes[7]=b", "codes[0] codes[1]")]
    public async Task An_elements_binder_is_called_for_each_element(string query, string keys)
    {
        var context = await BindAsync<List<Code>>("codes", query);

        context.ShouldHaveBound("""[{"text":"A"},{"text":"B"}]""", keys);
    }

    [Test]
    public async Task A_whole_value_that_the_binder_refuses_is_split_and_leaves_no_error()
    {
        var context = await BindAsync<List<Code>>("codes", "codes=a,b");

        context.ShouldHaveBound("""[{"text":"A"},{"text":"B"}]""", "codes");
        context.ModelState["codes"].RawValue.ShouldBe(new[] { "a", "b" });
    }

    [TestCase("codes=a&codes=b2", "codes")]
    [TestCase("codes[0]=a&codes[1]=b2", "codes[1]")]
    public async Task An_elements_error_is_reported_at_its_key(string query, string key)
    {
        var context = await BindAsync<List<Code>>("codes", query);

        context.ShouldHaveRefused(key, "'b2' is no code.");
        context.ModelState.ErrorCount.ShouldBe(1);
    }

    private static async Task<ModelBindingContext> BindAsync<T>(string name, string query, object? model = null)
    {
        var values = await Mocked.LibraryValuesAsync(query, Services);

        return await Mocked.BindAsync<T>(name, values, model, Services);
    }

    public record Code(string Text);

    public class Item
    {
        public Code? Code { get; set; }
        public int Qty { get; set; }
    }

    /// <summary>Takes letters only, and puts them in upper case. It waits, as a binder that asks a database would.</summary>
    private sealed class CodeBinder : IModelBinderProvider, IModelBinder
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(Code) ? this : null;

        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await Task.Yield();
            var key = bindingContext.ModelName;
            var sent = bindingContext.ValueProvider.GetValue(key);
            if (sent == ValueProviderResult.None)
            {
                return;
            }

            bindingContext.ModelState.SetModelValue(key, sent);
            if (!sent.FirstValue.All(char.IsAsciiLetter))
            {
                bindingContext.ModelState.AddModelError(key, $"'{sent.FirstValue}' is no code.");
                return;
            }

            bindingContext.Result = ModelBindingResult.Success(new Code(sent.FirstValue.ToUpperInvariant()));
        }
    }
}
