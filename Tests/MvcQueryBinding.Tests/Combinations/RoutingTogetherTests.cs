using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Routing;
using Microsoft.AspNetCore.Routing;

namespace MvcQueryBinding.Tests.Combinations;

/// <summary>Query conditions beside fallbacks, dynamic routes, unknown keys and links.</summary>
public class RoutingTogetherTests
{
    [TestCase("controller")]
    [TestCase("page")]
    public async Task A_fallback_does_not_hide_unmet_conditions(string fallback)
    {
        await using var app = await StartAsync(host =>
        {
            host.MapRazorPages();
            _ = fallback == "page" ? host.MapFallbackToPage("/ListPage") : host.MapFallbackToController("Shell", "Slugs");
        });

        (await app.GetAsync("/reports?by=nope")).ShouldRefuse("query", "by=genre");
        (await app.GetAsync("/reports?by=genre")).Text.ShouldBe("genre");
        (await app.GetAsync("/elsewhere")).Status.ShouldBe(200);
    }

    [TestCase("/slug/a?view=full", 200, "full")]
    [TestCase("/slug/a?view=short", 200, "short")]
    [TestCase("/slug/a", 400, "view=full")]
    [TestCase("/elsewhere", 200, "action controller path")]
    public async Task A_dynamic_route_checks_conditions(string target, int status, string text)
    {
        await using var app = await StartAsync(host =>
        {
            host.MapDynamicControllerRoute<ToSlugs>("slug/{name}");
            host.MapFallbackToController("Shell", "Slugs");
        });

        var answer = await app.GetAsync(target);

        answer.Status.ShouldBe(status);
        answer.Text.ShouldContain(text);
    }

    [Test]
    public async Task The_key_of_a_siblings_condition_is_known()
    {
        await using var app = await StartAsync(_ => { }, "UnknownKeys=Reject");

        (await app.GetAsync("/films?view=short")).Status.ShouldBe(200);
        (await app.GetAsync("/films?veiw=short")).ShouldRefuse("veiw", "not known");
    }

    [TestCase("Genre", null, "/reports?by=genre")]
    [TestCase("Genre", "genre", "/reports?by=genre")]
    [TestCase("Genre", "decade", "none")]
    [TestCase("Paged", null, "/films?page=1")]
    [TestCase("Films", "short", "/films?view=short")]
    [TestCase("Films", "full", "none")]
    public async Task A_link_meets_the_conditions_or_is_null(string action, string? value, string expected)
    {
        await using var app = await StartAsync(_ => { });

        (await app.GetAsync($"/link?name={action}&value={value}")).Text.ShouldBe(expected);
    }

    [TestCase("/item/1", "none")]
    [TestCase("/optional/1;c=r", "/optional/1;c=r")]
    [TestCase("/pages", "/pages")]
    public async Task A_link_to_the_same_action_is_right_or_null(string target, string expected)
    {
        await using var app = await StartAsync(_ => { });

        (await app.GetAsync(target)).Text.ShouldBe(expected);
    }

    [Test]
    public async Task A_link_puts_each_matrix_variable_in_its_segment()
    {
        await using var app = await StartAsync(host => host.UsePathBase("/base").UseRouting());

        var answer = await app.GetAsync("/base/owners/4;q=1/pets/2;kinds=a,b");

        answer.Text.ShouldBe($"{app.Client.BaseAddress}base/owners/4;q=1/pets/2;kinds=a;kinds=b");
    }

    private static Task<TestApp> StartAsync(Action<WebApplication> map, params string[] settings) =>
        TestApp.StartAsync(
            [typeof(Api), typeof(SlugsController)],
            mvc =>
            {
                // AddRazorPages would bring back all the controllers of this assembly.
                var parts = mvc.AddQueryBinding().Services.AddTransient<ToSlugs>().AddRazorPages().PartManager;
                parts.FeatureProviders.Remove(parts.FeatureProviders.OfType<ControllerFeatureProvider>().Single());
            },
            map,
            settings
        );

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("reports"), MatchQuery("by=genre")]
        public string Genre() => "genre";

        [HttpGet("reports"), MatchQuery("by=decade")]
        public string Decade() => "decade";

        [HttpGet("films")]
        public string Films() => "films";

        [HttpGet("films"), MatchQuery("view=full")]
        public string Full() => "full";

        [HttpGet("films"), MatchQuery("page")]
        public int Paged(int page = 1) => page;

        [HttpGet("item/{id:int}")]
        public string Item(int id) => Url.ActionWithQuery(nameof(Item), new { id, view = "x" }) ?? "none";

        [HttpGet("item/{key:long}"), MatchQuery("view=x")]
        public long Rival(long key) => key;

        [HttpGet("optional/{id?}")]
        public string Opened(int? id, [FromMatrix] string? c) => Url.ActionWithQuery(nameof(Opened), new { id, c });

        [HttpGet("pages")]
        public string Pages(PageRequest paging) => Url.ActionWithQuery(nameof(Pages), new { page = 3 }, paging);

        [HttpGet("link")]
        public string Link(string name, string? value) =>
            Url.ActionWithQuery(name, name == "Genre" ? new { by = value } : new { view = value }) ?? "none";

        [HttpGet("owners/{owner:int}/pets/{pet}")]
        public string Pet(int owner, int pet, [FromMatrix(Segment = "owner")] int q, [FromMatrix] string[] kinds) =>
            Url.ActionWithQuery(
                new() { Action = nameof(Pet), Protocol = "http" },
                QueryStyle.Repeated,
                new
                {
                    owner,
                    pet,
                    q,
                    kinds,
                }
            );
    }

    public class SlugsController : ControllerBase
    {
        public string Shell() => string.Join(' ', RouteData.Values.Keys.Order());

        [ActionName("Show"), MatchQuery("view=full")]
        public string Full() => "full";

        [ActionName("Show"), MatchQuery("view=short")]
        public string Brief() => "short";
    }

    private sealed class ToSlugs : DynamicRouteValueTransformer
    {
        public override ValueTask<RouteValueDictionary> TransformAsync(HttpContext httpContext, RouteValueDictionary values) =>
            new(new RouteValueDictionary(new { controller = "Slugs", action = "Show" }));
    }
}
