using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.DataProtection;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.MinimalApis;

public class MinimalSourcesTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            services =>
                services
                    .ConfigureHttpJsonOptions(json => Json.Configure(json.SerializerOptions))
                    .AddAntiforgery()
                    .AddDataProtection()
                    .UseEphemeralDataProtectionProvider(),
            app =>
            {
                app.UseClaimsHeader().UseAntiforgery();
                app.MapGet("/token", (IAntiforgery antiforgery, HttpContext http) =>
                    antiforgery.GetAndStoreTokens(http).RequestToken
                );
                app.MapGet("/states/{state}", (Route<State> state) => new { state.Value });
                app.MapPost("/guarded", (Form<Signup> form) => new { form.Value.Name });
                app.MapPost("/signup", (Form<Signup> form) => Describe(form.Value)).DisableAntiforgery();
                app.MapPost("/query/{id}", (Query<Mixed> mixed) => mixed.Value);
                app.MapPost("/route/{id}", (Route<Mixed> mixed) => mixed.Value);
                app.MapPost("/form/{id}", (Form<Mixed> mixed) => mixed.Value).DisableAntiforgery();
            },
            ["UnknownKeys=Reject"]
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task A_route_value_binds_as_in_a_controller()
    {
        var good = await _app.GetAsync("/states/back_order");
        var bad = await _app.GetAsync("/states/nope");

        good.ShouldBeJson("""{"value":"BackOrder"}""");
        bad.ShouldRefuse("state", "Accepted values");
    }

    [Test]
    public async Task A_form_binds_with_its_files()
    {
        var form = new MultipartFormDataContent
        {
            { new StringContent("Kit"), "name" },
            { new StringContent(""), "age" },
            { new StringContent("1"), "scans[]", "a.png" },
            { new StringContent("2"), "scans[]", "b.png" },
        };

        var answer = await _app.SendAsync(HttpMethod.Post, "/signup", form);

        answer.ShouldBeJson("""{"name":"Kit","scans":2}""");
    }

    [TestCase("/signup?name=Kit", "age=3", "name", "required")]
    [TestCase("/signup", "name=Kit&aeg=3", "aeg", "not known")]
    [TestCase("/guarded", "name=Kit", "*", "antiforgery")]
    public async Task A_bad_form_is_refused(string target, string form, string key, string words)
    {
        var answer = await _app.PostFormAsync(target, form);

        answer.ShouldRefuse(key, words);
    }

    [Test]
    public async Task A_form_with_its_token_binds()
    {
        var token = await _app.GetAsync("/token");

        var answer = await _app.PostFormAsync("/guarded", $"name=Kit&__RequestVerificationToken={token.Text}");

        answer.ShouldBeJson("""{"name":"Kit"}""");
    }

    [Test]
    public async Task A_body_that_is_no_form_is_a_415()
    {
        var json = await _app.PostJsonAsync("/signup", "{}");
        var untyped = await _app.SendAsync(HttpMethod.Post, "/signup", new ByteArrayContent("name=Kit"u8.ToArray()));

        (json.Status, untyped.Status).ShouldBe((415, 415));
    }

    [Test]
    public async Task A_member_gets_its_own_source([Values("query", "route", "form")] string wrapper)
    {
        var form = new StringContent("note=n", null, "application/x-www-form-urlencoded");

        var answer = await _app.SendAsync(HttpMethod.Post, $"/{wrapper}/7?term=t", form, "Claims: sub=kit", "Locale: nb");

        answer.ShouldBeJson("""{"id":7,"term":"t","note":"n","locale":"nb","user":"kit"}""");
    }

    private static object Describe(Signup signup) =>
        new
        {
            signup.Name,
            signup.Age,
            Scans = signup.Scans.Length,
        };

    public record Signup([Required] string Name, int? Age, IFormFile[] Scans);

    public record Mixed(
        [FromRoute] int Id,
        [FromQuery] string? Term,
        [FromForm] string? Note,
        [FromHeader] string? Locale,
        [FromClaim("sub")] string? User
    );
}
