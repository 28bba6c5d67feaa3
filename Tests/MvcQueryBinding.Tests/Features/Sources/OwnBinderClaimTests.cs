using System.Text.Json;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Sources;

/// <summary>Claims in models that the app's own binders make or wrap.</summary>
public class OwnBinderClaimTests
{
    [TestCase("""/json?m={"tenant":0}""", "Tenant")]
    [TestCase("""/json?m={"theme":"pink"}""", "Theme")]
    [TestCase("""/bulk?lines=[{"user":"eve"}]""", "User")]
    [TestCase("""/bulk?own.note=a&lines=[{"user":"eve"}]""", "User")]
    public async Task A_binder_that_sets_the_member_stops_the_action(string target, string member)
    {
        await using var app = await StartAsync("Enabled=true");

        var answer = await app.GetAsync(target, "Claims: sub=kit");

        answer.Text.ShouldContain($"'Caller.{member}' is meant to come from a cookie or a claim");
    }

    [TestCase("/json?m={}", """{"theme":"light"}""")]
    [TestCase("/bulk?own.note=a", """{"user":"kit","own":{"user":"kit","theme":"light","note":"a"}}""")]
    [TestCase("/service", """{"user":"admin","theme":"light"}""")]
    public async Task A_value_that_the_client_did_not_choose_is_no_fault(string target, string expected)
    {
        await using var app = await StartAsync("Enabled=true");

        (await app.GetAsync(target, "Claims: sub=kit")).ShouldBeJson(expected);
    }

    [Test]
    public async Task A_provider_that_wraps_all_others_works_with_stock_binding(
        [Values("Enabled=true", "Observe=true")] string setting
    )
    {
        await using var app = await StartAsync(setting);

        (await app.GetAsync("/stock?note=a&user=eve", "Claims: sub=kit")).ShouldBeJson(
            """{"user":"kit","theme":"light","note":"a"}"""
        );
    }

    private static Task<TestApp> StartAsync(string setting) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding()
                    .AddMvcOptions(options => options.ModelBinderProviders.Insert(0, new Wrapping(options.ModelBinderProviders)))
                    .Services.AddSingleton(new Caller { User = "admin" }),
            app => app.UseClaimsHeader(),
            [setting]
        );

    public class Caller
    {
        [FromClaim("sub")]
        public string? User { get; set; }

        [FromClaim("tenant")]
        public int? Tenant { get; set; }

        [FromCookie]
        public string Theme { get; set; } = "light";
        public string? Note { get; set; }
    }

    public class Bulk
    {
        [FromClaim("sub")]
        public string? User { get; set; }
        public Caller? Own { get; set; }

        [BindNever]
        public List<Caller>? Lines { get; set; }
    }

    public class Api : ControllerBase
    {
        [HttpGet("json")]
        public Caller Json([ModelBinder<JsonBinder>] Caller m) => m;

        [HttpGet("bulk")]
        public Bulk Get(Bulk m) => m;

        [HttpGet("service")]
        public Caller Service([FromServices] Caller m) => m;

        [HttpGet("stock"), StockBinding]
        public Caller Stock(Caller m) => m;
    }

    public sealed class JsonBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var json = bindingContext.ValueProvider.GetValue("m").FirstValue;
            bindingContext.Result = ModelBindingResult.Success(
                JsonSerializer.Deserialize<Caller>(json, JsonSerializerOptions.Web)
            );
            return Task.CompletedTask;
        }
    }

    private sealed class Wrapping(IList<IModelBinderProvider> providers) : IModelBinderProvider
    {
        public IModelBinder? GetBinder(ModelBinderProviderContext context) =>
            new LinesFromJson(
                providers.Skip(1).Select(provider => provider.GetBinder(context)).First(binder => binder is not null)
            );
    }

    private sealed class LinesFromJson(IModelBinder inner) : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await inner.BindModelAsync(bindingContext);
            if (bindingContext.Result.Model is Bulk bulk && bindingContext.ValueProvider.GetValue("lines").FirstValue is { } json)
            {
                bulk.Lines = JsonSerializer.Deserialize<List<Caller>>(json, JsonSerializerOptions.Web);
            }
        }
    }
}
