using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Binders;
using Microsoft.AspNetCore.Mvc.ModelBinding.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using Microsoft.AspNetCore.WebUtilities;
using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.ModelBinders;

/// <summary>Ways in which apps customise MVC. Each must answer the same with the library as without it.</summary>
public class ExistingAppTests
{
    private const string FormType = "application/x-www-form-urlencoded";

    [Test]
    public async Task A_binder_put_in_place_of_a_stock_one_still_binds()
    {
        static void Customise(MvcOptions options) =>
            options.ModelBinderProviders.Insert(
                options.ModelBinderProviders.TakeWhile(provider => provider is not SimpleTypeModelBinderProvider).Count(),
                new Shouting()
            );

        var (stock, library) = await AskBothAsync("/model?name=ab&tags=c&tags=d", customise: Customise);

        stock.Text.ShouldContain("\"AB\"", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_provider_that_decorates_all_others_still_does()
    {
        static void Customise(MvcOptions options) =>
            options.ModelBinderProviders.Insert(
                options.ModelBinderProviders.Count - 1,
                new Decorating(options.ModelBinderProviders)
            );

        var (stock, library) = await AskBothAsync("/model?name=a&inner.stars=9", customise: Customise);

        stock.Text.ShouldContain("decorated", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_value_provider_that_mirrors_the_query_keeps_its_precedence()
    {
        static void Customise(MvcOptions options) => options.ValueProviderFactories.Insert(0, new Reversing());

        var (stock, library) = await AskBothAsync(
            "/model?name=ab&tags[0]=cd&tags[1]=ef&meta[k]=gh&inner.stars=10",
            customise: Customise
        );

        stock.Text.ShouldContain("\"ba\"", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task The_apps_messages_are_not_added_to()
    {
        static void Customise(MvcOptions options) =>
            options.ModelBindingMessageProvider.SetAttemptedValueIsInvalidAccessor(
                (value, name) => $"{name}: {value} geht nicht"
            );

        var (stock, library) = await AskBothAsync("/model?state=nope&inner.stars=x", customise: Customise);

        stock.Text.ShouldContain("State: nope geht nicht", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_validator_provider_that_ignores_metadata_sees_every_member()
    {
        static void Customise(MvcOptions options) => options.ModelValidatorProviders.Add(new NoSevens());

        var (stock, library) = await AskBothAsync("/model?name=7&tags[0]=7&meta[k]=7", customise: Customise);

        stock.Text.ShouldContain("No sevens", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task JSON_names_in_validation_errors_still_apply()
    {
        static void Customise(MvcOptions options) =>
            options.ModelMetadataDetailsProviders.Add(new SystemTextJsonValidationMetadataProvider());

        var (stock, library) = await AskBothAsync("/needy", customise: Customise);

        stock.Text.ShouldContain("firstName", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task Headers_are_bound_as_before()
    {
        var (stock, library) = await AskBothAsync("/headers");

        stock.Text.ShouldContain("275", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_nested_object_is_still_made_for_its_header()
    {
        var (stock, library) = await AskBothAsync("/outer");

        stock.Text.ShouldContain("2,75", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task Constructor_validators_do_not_reach_a_body()
    {
        var (stock, library) = await AskBothAsync("/body", """{"stars":9}""");

        stock.Text.ShouldContain("\"stars\":9", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task An_action_that_streams_its_body_finds_it_unread()
    {
        var (stock, library) = await AskBothAsync("/stream?id=1", "a=1", FormType);

        stock.Text.ShouldContain("a=1", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_stock_action_still_has_jQuery_form_keys()
    {
        var (stock, library) = await AskBothAsync("/stock", "inner[stars]=2&tags[]=a", FormType);

        stock.Text.ShouldContain("\"stars\":2", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task So_does_a_stock_parameter()
    {
        var (stock, library) = await AskBothAsync("/stock-parameter", "inner[stars]=2&tags[]=a", FormType);

        stock.Text.ShouldContain("\"stars\":2", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task A_query_that_middleware_replaced_is_the_one_that_binds()
    {
        var (stock, library) = await AskBothAsync("/model?decrypt=1&name=raw");

        stock.Text.ShouldContain("plain", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task TryUpdateModelAsync_validates_a_derived_model()
    {
        var (stock, library) = await AskBothAsync("/update?m.name=a");

        stock.Text.ShouldContain("Extra", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    [Test]
    public async Task Bound_properties_of_a_controller_bind()
    {
        var (stock, library) = await AskBothAsync("/property?ids=1&ids=2");

        stock.Text.ShouldContain("[1,2]", Case.Sensitive);
        library.ShouldBeJson(stock.Text);
    }

    private static async Task<(Answer Stock, Answer Library)> AskBothAsync(
        string target,
        string? body = null,
        string type = "application/json",
        Action<MvcOptions>? customise = null
    )
    {
        async Task<Answer> AskAsync(Func<IMvcBuilder, IMvcBuilder> add)
        {
            await using var app = await TestApp.StartAsync(
                [typeof(Api)],
                mvc => add(mvc).AddMvcOptions(options => customise?.Invoke(options)),
                host => host.Use(Decrypt)
            );
            app.Client.DefaultRequestHeaders.Add("Weight", "2,75");
            app.Client.DefaultRequestHeaders.Add("States", "Hello,nope");
            if (body is null)
            {
                return await app.GetAsync(target);
            }

            return await app.SendAsync(HttpMethod.Post, target, new StringContent(body, null, type));
        }

        var stock = await AskAsync(mvc => mvc);
        var library = await AskAsync(mvc => mvc.AddQueryBinding());
        return (stock, library);
    }

    private static Task Decrypt(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Query.ContainsKey("decrypt"))
        {
            context.Features.Set<IQueryFeature>(new QueryFeature(new QueryCollection(QueryHelpers.ParseQuery("name=plain"))));
        }

        return next(context);
    }

    public class Model
    {
        public string? Name { get; set; }
        public State? State { get; set; }
        public List<string>? Tags { get; set; }
        public Dictionary<string, string>? Meta { get; set; }
        public Inner? Inner { get; set; }
    }

    public class Extended : Model
    {
        [Required]
        public string? Extra { get; set; }
    }

    public class Inner
    {
        [Range(1, 5)]
        public int Stars { get; set; }
    }

    public class Needy
    {
        [Required]
        public string? FirstName { get; set; }
    }

    public class Wrapper
    {
        public Headed? Inner { get; set; }
    }

    public class Headed
    {
        [FromHeader(Name = "Weight")]
        public string? Weight { get; set; }
    }

    public class Api : ControllerBase
    {
        [FromQuery]
        public int[]? Ids { get; set; }

        [HttpGet("model")]
        public object Get(Model model) => Answer(model);

        [HttpGet("needy")]
        public object Get(Needy model) => Answer(model);

        [HttpGet("outer")]
        public object Get([FromQuery] Wrapper model) => Answer(model);

        [HttpGet("headers")]
        public object Get([FromHeader] double weight, [FromHeader] State[] states) => Answer(new { weight, states });

        [HttpGet("property")]
        public object Get() => Answer(Ids);

        [HttpPost("body")]
        public object Post([FromBody] ParametersController.Checked model) => Answer(model);

        [HttpPost("stock"), StockBinding]
        public object Post(Model model) => Answer(model);

        [HttpPost("stock-parameter")]
        public object Parameter([StockBinding] Model model) => Answer(model);

        [HttpPost("stream"), Streams]
        public async Task<object> Stream(int id) =>
            Answer(new { id, body = await new StreamReader(Request.Body).ReadToEndAsync() });

        [HttpGet("update")]
        public async Task<object> Update()
        {
            Model model = new Extended();
            await TryUpdateModelAsync(model, "m");
            return Answer(model);
        }

        private object Answer(object? model) =>
            new
            {
                model,
                state = ModelState.ToDictionary(
                    entry => entry.Key,
                    entry => new
                    {
                        entry.Value.AttemptedValue,
                        entry.Value.ValidationState,
                        errors = entry.Value.Errors.Select(error => error.ErrorMessage),
                    }
                ),
            };
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class StreamsAttribute : Attribute, IResourceFilter
    {
        public void OnResourceExecuting(ResourceExecutingContext context)
        {
            context.ValueProviderFactories.RemoveType<FormValueProviderFactory>();
            context.ValueProviderFactories.RemoveType<FormFileValueProviderFactory>();
            context.ValueProviderFactories.RemoveType<JQueryFormValueProviderFactory>();
        }

        public void OnResourceExecuted(ResourceExecutedContext context) { }
    }

    private sealed class Shouting : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType == typeof(string) ? new UpperBinder() : null;
    }

    private sealed class Decorating(IList<IModelBinderProvider> all) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            context.Metadata.ModelType != typeof(Model)
                ? null
                : new Binder(
                    all.Where(provider => provider != this)
                        .Select(provider => provider.GetBinder(context))
                        .First(binder => binder is not null)
                );

        private sealed class Binder(IModelBinder inner) : IModelBinder
        {
            public async Task BindModelAsync(ModelBindingContext bindingContext)
            {
                await inner.BindModelAsync(bindingContext);
                ((Model)bindingContext.Result.Model).Name += " decorated";
            }
        }
    }

    private sealed class Reversing : IValueProviderFactory
    {
        public Task CreateValueProviderAsync(ValueProviderFactoryContext context)
        {
            var reversed = context.ActionContext.HttpContext.Request.Query.Select(pair =>
                $"{pair.Key}={string.Concat(pair.Value.ToString().Reverse())}"
            );
            context.ValueProviders.Add(
                new QueryStringValueProvider(
                    BindingSource.Query,
                    new QueryCollection(QueryHelpers.ParseQuery(string.Join('&', reversed))),
                    null
                )
            );
            return Task.CompletedTask;
        }
    }

    private sealed class NoSevens : IModelValidatorProvider, IModelValidator
    {
        public void CreateValidators(ModelValidatorProviderContext context) =>
            context.Results.Add(new ValidatorItem { Validator = this, IsReusable = true });

        public IEnumerable<ModelValidationResult> Validate(ModelValidationContext context) =>
            context.Model is "7" ? [new(null, "No sevens.")] : [];
    }
}
