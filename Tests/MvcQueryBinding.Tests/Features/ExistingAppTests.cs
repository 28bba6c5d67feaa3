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

namespace MvcQueryBinding.Tests.Features;

/// <summary>Ways in which apps customise MVC. Each must answer the same with the library as without it.</summary>
public class ExistingAppTests
{
    [Test]
    public Task A_binder_put_in_place_of_a_stock_one_still_binds() =>
        ShouldBeAsStock(
            options =>
                options.ModelBinderProviders.Insert(
                    options.ModelBinderProviders.TakeWhile(provider => provider is not SimpleTypeModelBinderProvider).Count(),
                    new Shouting()
                ),
            "/model?name=ab&tags=c&tags=d",
            "\"AB\""
        );

    [Test]
    public Task A_provider_that_decorates_all_others_still_does() =>
        ShouldBeAsStock(
            options =>
                options.ModelBinderProviders.Insert(
                    options.ModelBinderProviders.Count - 1,
                    new Decorating(options.ModelBinderProviders)
                ),
            "/model?name=a&inner.stars=9",
            "decorated"
        );

    [Test]
    public Task A_value_provider_that_mirrors_the_query_keeps_its_precedence() =>
        ShouldBeAsStock(
            options => options.ValueProviderFactories.Insert(0, new Reversing()),
            "/model?name=ab&tags[0]=cd&tags[1]=ef&meta[k]=gh&inner.stars=10",
            "\"ba\""
        );

    [Test]
    public Task The_apps_messages_are_not_added_to() =>
        ShouldBeAsStock(
            options =>
                options.ModelBindingMessageProvider.SetAttemptedValueIsInvalidAccessor(
                    (value, name) => $"{name}: {value} geht nicht"
                ),
            "/model?state=nope&inner.stars=x",
            "State: nope geht nicht"
        );

    [Test]
    public Task A_validator_provider_that_ignores_metadata_sees_every_member() =>
        ShouldBeAsStock(
            options => options.ModelValidatorProviders.Add(new NoSevens()),
            "/model?name=7&tags[0]=7&meta[k]=7",
            "No sevens"
        );

    [Test]
    public Task JSON_names_in_validation_errors_still_apply() =>
        ShouldBeAsStock(
            options => options.ModelMetadataDetailsProviders.Add(new SystemTextJsonValidationMetadataProvider()),
            "/needy",
            "firstName"
        );

    [Test]
    public Task Headers_are_bound_as_before() => ShouldBeAsStock(_ => { }, "/headers", "275");

    [Test]
    public Task A_nested_object_is_still_made_for_its_header() => ShouldBeAsStock(_ => { }, "/outer", "2,75");

    [Test]
    public Task Constructor_validators_do_not_reach_a_body() =>
        ShouldBeAsStock(_ => { }, "/body", "\"stars\":9", """{"stars":9}""");

    [Test]
    public Task An_action_that_streams_its_body_finds_it_unread() =>
        ShouldBeAsStock(_ => { }, "/stream?id=1", "a=1", "a=1", "application/x-www-form-urlencoded");

    [Test]
    public Task A_stock_action_still_has_jQuery_form_keys() =>
        ShouldBeAsStock(_ => { }, "/stock", "\"stars\":2", "inner[stars]=2&tags[]=a", "application/x-www-form-urlencoded");

    [Test]
    public Task So_does_a_stock_parameter() =>
        ShouldBeAsStock(
            _ => { },
            "/stock-parameter",
            "\"stars\":2",
            "inner[stars]=2&tags[]=a",
            "application/x-www-form-urlencoded"
        );

    [Test]
    public Task A_query_that_middleware_replaced_is_the_one_that_binds() =>
        ShouldBeAsStock(_ => { }, "/model?decrypt=1&name=raw", "plain");

    [Test]
    public Task TryUpdateModelAsync_validates_a_derived_model() => ShouldBeAsStock(_ => { }, "/update?m.name=a", "Extra");

    [Test]
    public Task Bound_properties_of_a_controller_bind() => ShouldBeAsStock(_ => { }, "/property?ids=1&ids=2", "[1,2]");

    private static async Task ShouldBeAsStock(
        Action<MvcOptions> customise,
        string target,
        string proof,
        string? body = null,
        string type = "application/json"
    )
    {
        async Task<Answer> AskAsync(bool withLibrary)
        {
            await using var app = await TestApp.StartAsync(
                [typeof(Api)],
                mvc => (withLibrary ? mvc.AddQueryBinding() : mvc).AddMvcOptions(customise),
                host =>
                    host.Use(
                        (context, next) =>
                        {
                            if (context.Request.Query.ContainsKey("decrypt"))
                            {
                                context.Features.Set<IQueryFeature>(
                                    new QueryFeature(new QueryCollection(QueryHelpers.ParseQuery("name=plain")))
                                );
                            }

                            return next(context);
                        }
                    )
            );
            app.Client.DefaultRequestHeaders.Add("Weight", "2,75");
            app.Client.DefaultRequestHeaders.Add("States", "Hello,back_order");
            return await app.SendAsync(
                body is null ? HttpMethod.Get : HttpMethod.Post,
                target,
                body is null ? null : new StringContent(body, null, type)
            );
        }

        var stock = await AskAsync(withLibrary: false);
        stock.Text.ShouldContain(proof, Case.Sensitive);
        (await AskAsync(withLibrary: true)).ShouldBeJson(stock.Text);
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
