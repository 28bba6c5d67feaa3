using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing;

namespace MvcQueryBinding.Tests.MinimalApis;

/// <summary>The wrappers beside the attributes and filters that a minimal API had before it used them.</summary>
public class MinimalAttributeTests
{
    [TestCase("/stars/4", "4")]
    [TestCase("/orders/7/8", "7 8")]
    [TestCase("/optional", "none")]
    [TestCase("/sized?size=5&days[]=MONDAY", "5 Monday size,days[]")]
    public async Task A_wrapper_may_have_its_sources_attribute(string target, string expected)
    {
        await using var app = await StartAsync();

        (await app.GetAsync(target)).Text.ShouldBe(expected);
    }

    [TestCase("/stars/9", "between")]
    [TestCase("/stars/x", "not valid")]
    [TestCase("/sized?size=500", "between")]
    public async Task Its_validators_still_run(string target, string words)
    {
        await using var app = await StartAsync();

        (await app.GetAsync(target)).ShouldRefuse("*", words);
    }

    [Test]
    public async Task A_form_may_have_its_attribute()
    {
        await using var app = await StartAsync();

        (await app.PostFormAsync("/marked", "size=5")).Text.ShouldBe("5 size");
        (await app.PostFormAsync("/marked", "size=500")).ShouldRefuse("Size", "between");
    }

    [TestCase("/envelope")]
    [TestCase("/group/envelope")]
    public async Task A_filter_that_wraps_the_result_leaves_the_status(string path)
    {
        await using var app = await StartAsync();

        (await app.GetAsync($"{path}?size=x")).Status.ShouldBe(400);
    }

    [Test]
    public async Task No_filter_runs_without_the_antiforgery_token()
    {
        await using var app = await StartAsync();

        (await app.PostFormAsync("/audited/form", "size=5")).ShouldRefuse("*", "antiforgery");
    }

    [Test]
    public async Task An_apps_binder_sees_earlier_parameters_and_the_attempted_values_of_its_siblings()
    {
        await using var app = await StartAsync();

        (await app.PostFormAsync("/address", "country=US")).Text.ShouldBe("US north");
    }

    [Test]
    public async Task A_wrapper_with_its_attribute_may_hold_a_cookie_but_a_parsed_type_may_not()
    {
        await using var app = await StartAsync();

        (
            await app.SendAsync(HttpMethod.Post, "/personal", new FormUrlEncodedContent([new("note", "a")]), "Cookie: owner=kit")
        ).Text.ShouldBe("kit");
        (await app.GetAsync("/parsed?leaf=eve")).Status.ShouldBe(500);
    }

    private static async ValueTask<object?> Wrap(EndpointFilterInvocationContext context, EndpointFilterDelegate next) =>
        new { Data = await next(context) };

    private static Task<TestApp> StartAsync() =>
        TestApp.StartAsync(
            services =>
                services
                    .AddAntiforgery()
                    .Configure<RouteHandlerOptions>(options => options.ThrowOnBadRequest = true)
                    .AddQueryBinding(options => options.UnknownKeys = UnknownKeys.Reject),
            app =>
            {
                app.UseAntiforgery();
                app.MapGet("/stars/{star-count}", ([FromRoute(Name = "star-count"), Range(1, 5)] Route<int> stars) =>
                    $"{stars.Value}"
                );
                app.MapGet("/orders/{one}/{other}", ([FromRoute] Route<OrderId> one, Route<OrderId> other) =>
                    $"{one.Value.Value} {other.Value.Value}"
                );
                app.MapGet("/optional/{id?}", ([FromRoute] Route<int?>? id) => id.Value is null ? "none" : "some");
                app.MapGet("/sized", ([FromQuery] Query<Sized> query, HttpRequest request) =>
                    $"{query.Value.Size} {query.Value.Days[0]} {string.Join(',', request.Query.Keys)}"
                );
                app.MapPost("/marked", ([FromForm] Form<Sized> form, IFormCollection sent) =>
                        $"{form.Value.Size} {string.Join(',', sent.Keys)}"
                    )
                    .DisableAntiforgery();
                app.MapPost("/address", (Tenant tenant, Form<Address> form) => form.Value.Seen).DisableAntiforgery();
                app.MapPost("/personal", ([FromForm] Form<Personal> form) => form.Value.Owner).DisableAntiforgery();
                app.MapGet("/parsed", (Parsed leaf) => leaf.Owner);
                app.MapGet("/envelope", (Query<Sized> query) => query.Value).AddEndpointFilter(Wrap);
                app.MapGroup("/group").AddEndpointFilter(Wrap).MapGet("/envelope", (Query<Sized> query) => query.Value);
                app.MapGroup("/audited")
                    .AddEndpointFilter((_, _) => throw new InvalidOperationException("The filter ran."))
                    .MapPost("/form", (Form<Sized> form) => form.Value);
            }
        );

    public record Personal([FromCookie] string? Owner, string? Note);

    public record Parsed([FromCookie] string? Owner)
    {
        public static bool TryParse(string text, out Parsed parsed)
        {
            parsed = new(text);
            return true;
        }
    }

    public record Address(string? Country, [ModelBinder(typeof(SeeingBinder))] string? Seen);

    public class Tenant
    {
        public static ValueTask<Tenant?> BindAsync(HttpContext http)
        {
            http.Items["tenant"] = "north";
            return new(new Tenant());
        }
    }

    private sealed class SeeingBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success(
                $"{bindingContext.ModelState["Country"]?.AttemptedValue} {bindingContext.HttpContext.Items["tenant"]}"
            );
            return Task.CompletedTask;
        }
    }

    public readonly record struct OrderId(int Value);

    public record Sized([Range(1, 100)] int Size, DayOfWeek[]? Days);
}
