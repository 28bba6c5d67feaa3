using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.OutputCaching;

namespace MvcQueryBinding.Tests.Sources;

/// <summary>The app's own cache policies and middleware, wherever they stand, cannot share a response that read a cookie.</summary>
public class PersonalPolicyTests
{
    [Test]
    public async Task A_policy_that_stores_everything_serves_nobody_another_users_response(
        [Values("endpoint", "first base", "last base")] string place,
        [Values("parameter", "manual")] string binding,
        [Values("body", "empty")] string response,
        [Values] bool routesFirst
    )
    {
        await using var app = await StartAsync(place, routesFirst);
        var path = $"/{binding}/{response}";

        var together = await Task.WhenAll(
            NameInAsync(app, $"{path}?delay=50", "kit"),
            NameInAsync(app, $"{path}?delay=50", "eve")
        );
        string[] inTurn =
        [
            await NameInAsync(app, path, "kit"),
            await NameInAsync(app, path, "eve"),
            await NameInAsync(app, path, ""),
        ];

        // If the cache cannot know of the cookie beforehand, and no body tells it in time, a request that was waiting fails.
        string[] failure = response == "empty" && (binding == "manual" || !routesFirst) ? [""] : [];
        together[0].ShouldBeOneOf(["Hi kit", .. failure]);
        together[1].ShouldBeOneOf(["Hi eve", .. failure]);
        inTurn.ShouldBe(["Hi kit", "Hi eve", "Hi"]);
    }

    [Test]
    public async Task Such_a_policy_still_stores_other_responses([Values("endpoint", "first base", "last base")] string place)
    {
        await using var app = await StartAsync(place, routesFirst: true);

        (await app.GetAsync("/shared")).ShouldBe(await app.GetAsync("/shared"));
    }

    [Test]
    public async Task One_personal_response_does_not_end_the_caching_of_others()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Mixed)],
            mvc => mvc.AddQueryBinding().Services.AddOutputCache(),
            host => host.UseOutputCache()
        );

        var before = await app.GetAsync("/mixed");
        using var personal = await app.Client.GetAsync("/mixed?isPersonal=true");

        (await app.GetAsync("/mixed")).ShouldBe(before);
        personal.Headers.CacheControl.Private.ShouldBeTrue();
    }

    [TestCase("public, max-age=60, s-maxage=600", "max-age=60, private")]
    [TestCase("max-age=60, private=\"Set-Cookie\"", "max-age=60, private")]
    [TestCase("public, max-age=soon", "private")]
    [TestCase("no-store", "no-store")]
    public async Task A_header_that_is_set_as_the_response_starts_is_made_private(string set, string sent)
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().Services.Insert(0, ServiceDescriptor.Singleton<IStartupFilter>(new LastWord(set)))
        );

        using var personal = await app.Client.GetAsync("/parameter/body");
        using var shared = await app.Client.GetAsync("/shared");

        personal.Headers.NonValidated["Cache-Control"].ToString().ShouldBe(sent);
        shared.Headers.NonValidated["Cache-Control"].ToString().ShouldBe(set);
    }

    private static async Task<string> NameInAsync(TestApp app, string path, string name)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { "Cookie", $"name={name}" } } };
        using var response = await app.Client.SendAsync(request);
        return response.IsSuccessStatusCode ? response.Headers.GetValues("Greeting").Single() : "";
    }

    private static Task<TestApp> StartAsync(string place, bool routesFirst) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                var services = mvc.AddQueryBinding().Services;
                services.AddOutputCache(options =>
                    options.AddPolicy("own", place == "endpoint" ? new StoreAll() : new StoreAll(false))
                );
                if (place == "first base")
                {
                    services.Configure<OutputCacheOptions>(options => options.AddBasePolicy(new StoreAll()));
                }

                if (place == "last base")
                {
                    services.PostConfigure<OutputCacheOptions>(options => options.AddBasePolicy(new StoreAll()));
                }
            },
            app => _ = routesFirst ? app.UseRouting().UseOutputCache() : app.UseOutputCache().UseRouting()
        );

    public record Visitor([FromCookie] string? Name, int? Page);

    [OutputCache(PolicyName = "own")]
    public class Api : ControllerBase
    {
        [HttpGet("parameter/{response}")]
        public async Task<IActionResult> Parameter([FromCookie] string? name, string response, int delay)
        {
            await Task.Delay(delay);
            Response.Headers["Greeting"] = $"Hi {name}".Trim();
            return response == "body" ? Content($"Hi {name}") : Ok();
        }

        [HttpGet("manual/{response}")]
        public async Task<IActionResult> Manual([FromServices] IQueryBinder binder, string response, int delay) =>
            await Parameter((await binder.BindAsync<Visitor>(Request)).Model.Name, response, delay);

        [HttpGet("shared")]
        public Guid Shared() => Guid.NewGuid();
    }

    public class Mixed : ControllerBase
    {
        [HttpGet("mixed"), OutputCache]
        public async Task<IActionResult> Get(bool isPersonal, [FromServices] IQueryBinder binder)
        {
            Response.GetTypedHeaders().Expires = DateTimeOffset.UtcNow.AddHours(1);
            return isPersonal && (await binder.BindAsync<Visitor>(Request)).IsValid ? NoContent() : Ok(Guid.NewGuid());
        }
    }

    private sealed class StoreAll(bool isOn = true) : IOutputCachePolicy
    {
        public ValueTask CacheRequestAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            if (isOn)
            {
                context.EnableOutputCaching = context.AllowCacheLookup = context.AllowCacheStorage = context.AllowLocking = true;
            }

            return default;
        }

        public ValueTask ServeFromCacheAsync(OutputCacheContext context, CancellationToken cancellation) => default;

        public ValueTask ServeResponseAsync(OutputCacheContext context, CancellationToken cancellation)
        {
            context.AllowCacheStorage |= isOn;
            return default;
        }
    }

    /// <summary>The outermost middleware, whose callback is the last to run.</summary>
    private sealed class LastWord(string cacheControl) : IStartupFilter
    {
        public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) =>
            app =>
                next(
                    app.Use(
                        (http, inner) =>
                        {
                            var headers = http.Response.Headers;
                            http.Response.OnStarting(() => Task.FromResult(headers.CacheControl = cacheControl));
                            return inner(http);
                        }
                    )
                );
    }
}
