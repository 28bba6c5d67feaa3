using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.WebUtilities;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.ModelBinders;

/// <summary>Corners of stock MVC. Each request must get the same model and ModelState with the library as without it.</summary>
public class StockBehaviourTests
{
    private TestApp _stock;
    private TestApp _library;

    [OneTimeSetUp]
    public async Task Start()
    {
        _stock = await StartAsync(mvc => mvc);
        _library = await StartAsync(mvc => mvc.AddQueryBinding());
    }

    [OneTimeTearDown]
    public async Task Stop() => await Task.WhenAll(_stock.DisposeAsync().AsTask(), _library.DisposeAsync().AsTask());

    [TestCase("/pairs", "d.index=0&d[0].Key=x&d[0].Value=1&d[1].Key=y&d[1].Value=2", """["x=1"]""")]
    [TestCase("/pairs", "d.index=b&d.index=a&d[a].Key=x&d[a].Value=1&d[b].Key=y&d[b].Value=2", """["y=2","x=1"]""")]
    [TestCase("/pairs", "index=a&[a].Key=x&[a].Value=1&[b].Key=y&[b].Value=2", """["x=1"]""")]
    [TestCase("/ids", "[]=1&[]=2", "[1,2]")]
    [TestCase("/ids", "=1&=2", "[1,2]")]
    [TestCase("/value", "=hello", "hello")]
    [TestCase("/item", "item[].qty=3", "\"qty\":3")]
    public async Task A_form_binds_as_in_stock_MVC(string path, string form, string proof)
    {
        var stock = await _stock.PostFormAsync(path, form);
        var library = await _library.PostFormAsync(path, form);

        stock.Text.ShouldContain(proof, Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [TestCase("/rows?own=d.index%3Da%26d[a].Key%3Dx%26d[a].Value.Qty%3D1%26d[b].Key%3Dy", """{"x":{"qty":1}}""")]
    [TestCase("/traced?id=sent", "sent")]
    [TestCase("/worded?page=x", "parameter says x")]
    [TestCase("/filtered?name=a", "\"reads\":0")]
    [TestCase("/ordered?first=9&last=9", "First Middle Last")]
    [TestCase("/amounts?rows[0]_amount=5&rows[1]_amount=6&rows.index=0&rows.index=1", """[{"value":"5"},{"value":"6"}]""")]
    [TestCase("/served?rows.index=a", "true")]
    [TestCase("/unread?size=3", "\"model\":\"none\"")]
    [TestCase("/german?weight=2,5", "2.5")]
    public async Task A_query_binds_as_in_stock_MVC(string target, string proof)
    {
        var stock = await _stock.GetAsync(target);
        var library = await _library.GetAsync(target);

        stock.Text.ShouldContain(proof, Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task An_elements_own_binder_reads_beside_its_name_without_an_index()
    {
        var answer = await _library.GetAsync("/amounts?rows[0]_amount=5&rows[4]_amount=6");

        answer.Text.ShouldContain("""[{"value":"5"},{"value":"6"}]""");
    }

    [Test]
    public async Task Error_keys_follow_the_JSON_names()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding()
                .AddMvcOptions(options =>
                    options.ModelMetadataDetailsProviders.Add(new SystemTextJsonValidationMetadataProvider())
                )
        );

        var answer = await app.GetAsync("/named?stars=9");

        answer.Body["state"]["star_count"]["errors"].AsArray().ShouldHaveSingleItem();
    }

    [Test]
    public async Task Removing_MVCs_query_factory_removes_ours([Values] bool isLate)
    {
        static void Remove(MvcOptions options) => options.ValueProviderFactories.RemoveType<QueryStringValueProviderFactory>();
        static void RemoveEarly(IMvcBuilder mvc) => mvc.AddMvcOptions(Remove).AddQueryBinding();
        static void RemoveLate(IMvcBuilder mvc) => mvc.AddQueryBinding().Services.PostConfigure<MvcOptions>(Remove);
        await using var app = await TestApp.StartAsync([typeof(Api)], isLate ? RemoveLate : RemoveEarly);

        var answer = await app.GetAsync("/tags?tags=a");

        answer.Body["model"].AsArray().ShouldBeEmpty();
    }

    [Test]
    public async Task A_binder_for_every_string_does_not_stop_splitting()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().AddMvcOptions(options => options.ModelBinderProviders.Insert(0, new Shouting()))
        );

        var answer = await app.GetAsync("/tags?tags=a,b%2Cc");

        Json.Sorted(answer.Body["model"]).ShouldBe("""["A","B,C"]""");
    }

    [Test]
    public async Task A_key_that_the_apps_provider_served_is_not_unknown()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding().AddMvcOptions(options => options.ValueProviderFactories.Add(new Renaming())),
            settings: ["UnknownKeys=Reject"]
        );

        var answer = await app.GetAsync("/tags?t=a&other=b");

        var refused = answer.Body["state"].AsObject().Where(entry => entry.Value["errors"].AsArray().Count > 0);
        refused.ShouldHaveSingleItem().Key.ShouldBe("other");
    }

    private static Task<TestApp> StartAsync(Func<IMvcBuilder, IMvcBuilder> add) =>
        TestApp.StartAsync([typeof(Api)], mvc => add(mvc)
                .AddMvcOptions(options =>
                {
                    options.ValueProviderFactories.Add(new Renaming());
                    options.ModelMetadataDetailsProviders.Add(new Wording());
                }));

    public record Traced([FromQuery] string? Id)
    {
        [FromHeader(Name = "Trace")]
        public string? Id { get; init; } = Id;
    }

    public record Worded(int Page);

    public class Item
    {
        public int Qty { get; set; }
    }

    public class WithItem
    {
        public Item? Item { get; set; }
    }

    public class Served
    {
        [FromServices, JsonIgnore]
        public IServiceProvider? Services { get; set; }
        public bool HasServices => Services is not null;
    }

    public class Named
    {
        [Range(1, 5), JsonPropertyName("star_count")]
        public int Stars { get; set; }
    }

    public class Filtered
    {
        public string? Name { get; set; }

        [BindNever]
        public int Reads { get; set; }

        [Refusing, Required, JsonIgnore]
        public string Costly => $"{++Reads}";
    }

    public class Ordered
    {
        [Noting]
        public int First { get; set; }

        [Noting]
        public int Middle => First;

        [Noting]
        public int Last { get; set; }

        [BindNever]
        public string Seen { get; set; } = "";
    }

    [ModelBinder(typeof(AmountBinder))]
    public record Amount(string Value);

    public class AmountBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var text = bindingContext.ValueProvider.GetValue($"{bindingContext.ModelName}_amount").FirstValue;
            bindingContext.Result = text is null ? default : ModelBindingResult.Success(new Amount(text));
            return Task.CompletedTask;
        }
    }

    public class Api : ControllerBase
    {
        [HttpPost("pairs")]
        public object Pairs([FromForm] Dictionary<string, string> d) => Answer(d.Select(entry => $"{entry.Key}={entry.Value}"));

        [HttpPost("ids")]
        public object Ids([FromForm] int[] ids) => Answer(ids);

        [HttpPost("value")]
        public object Value([FromForm] string? value) => Answer(value);

        [HttpPost("item")]
        public object Post([FromForm] WithItem model) => Answer(model);

        [HttpGet("rows")]
        public object Rows(Dictionary<string, Item> d) => Answer(d);

        [HttpGet("traced")]
        public object Get([FromQuery] Traced model) => Answer(model);

        [HttpGet("worded")]
        public object Get([FromQuery] Worded model) => Answer(model);

        [HttpGet("filtered")]
        public object Get([FromQuery] Filtered model) => Answer(model);

        [HttpGet("ordered")]
        public object Get([FromQuery] Ordered model) => Answer(model);

        [HttpGet("named")]
        public object Get([FromQuery] Named model) => Answer(model);

        [HttpGet("amounts")]
        public object Get([FromQuery] List<Amount> rows) => Answer(rows);

        [HttpGet("served")]
        public object Get([FromQuery] List<Served> rows) => Answer(rows);

        [HttpGet("tags")]
        public object Tags([FromQuery] string[] tags) => Answer(tags);

        [HttpGet("unread"), Replacing(null)]
        public object Unread(int? size) => Answer(size ?? (object)"none");

        [HttpGet("german"), Replacing("de-DE")]
        public object German(double weight) => Answer(weight);

        private object Answer(object? model) =>
            new
            {
                model,
                state = ModelState.ToDictionary(
                    entry => entry.Key,
                    entry => new { entry.Value.AttemptedValue, errors = entry.Value.Errors.Select(error => error.ErrorMessage) }
                ),
            };
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class RefusingAttribute : Attribute, IPropertyValidationFilter
    {
        public bool ShouldValidateEntry(ValidationEntry entry, ValidationEntry parentEntry) => false;
    }

    private sealed class NotingAttribute : ValidationAttribute
    {
        protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
        {
            var model = (Ordered)validationContext.ObjectInstance;
            model.Seen = $"{model.Seen} {validationContext.MemberName}";
            return null;
        }
    }

    /// <summary>Takes MVC's query factory out, and perhaps puts one for another culture in its place.</summary>
    [AttributeUsage(AttributeTargets.Method)]
    private sealed class ReplacingAttribute(string? culture) : Attribute, IResourceFilter, IValueProviderFactory
    {
        public void OnResourceExecuting(ResourceExecutingContext context)
        {
            var position = context
                .ValueProviderFactories.ToList()
                .FindIndex(factory => factory is QueryStringValueProviderFactory);
            context.ValueProviderFactories.RemoveType<QueryStringValueProviderFactory>();
            context.ValueProviderFactories.Insert(position, this);
        }

        public void OnResourceExecuted(ResourceExecutedContext context) { }

        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var query = culture is null ? QueryCollection.Empty : context.ActionContext.HttpContext.Request.Query;
            context.ValueProviders.Add(new QueryStringValueProvider(BindingSource.Query, query, new CultureInfo(culture ?? "")));
            return Task.CompletedTask;
        }
    }

    /// <summary>Serves the query that is packed into <c>own</c>, and <c>t</c> as <c>tags</c>.</summary>
    private sealed class Renaming : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var query = context.ActionContext.HttpContext.Request.Query;
            var own = query.TryGetValue("t", out var tags) ? $"tags={tags}" : query["own"].ToString();
            context.ValueProviders.Add(
                new QueryStringValueProvider(BindingSource.Query, new QueryCollection(QueryHelpers.ParseQuery(own)), null)
            );
            return Task.CompletedTask;
        }
    }

    private sealed class Wording : IBindingMetadataProvider
    {
        public void CreateBindingMetadata(BindingMetadataProviderContext context)
        {
            if (context.Key.ParameterInfo?.Member.DeclaringType == typeof(Worded))
            {
                context.BindingMetadata.ModelBindingMessageProvider = new();
                var messages = context.BindingMetadata.ModelBindingMessageProvider;
                messages.SetNonPropertyAttemptedValueIsInvalidAccessor(value => $"parameter says {value}");
            }
        }
    }

    private sealed class Shouting : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(string) ? new UpperBinder() : null;
    }
}
