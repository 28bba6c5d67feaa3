using Moq;
using MvcQueryBinding.Tests.Errors;

namespace MvcQueryBinding.Tests.MinimalApis;

public class EndpointTests
{
    [Test]
    public async Task An_endpoints_own_filter_runs_before_our_400()
    {
        await using var app = await TestApp.StartAsync(
            _ => { },
            host =>
                host.MapGet("/rated", (Query<ErrorHandlingTests.Rated> query) => query.Value)
                    .AddEndpointFilter(
                        (context, next) =>
                            context.HttpContext.Request.Query.ContainsKey("token") ? next(context) : new(Results.Unauthorized())
                    )
        );

        var withoutToken = await app.GetAsync("/rated?stars=9");
        var invalid = await app.GetAsync("/rated?stars=9&token");
        var valid = await app.GetAsync("/rated?stars=3&token");

        withoutToken.Status.ShouldBe(401);
        invalid.ShouldRefuse("stars", "between");
        valid.ShouldBeJson("""{"stars":3}""");
    }

    [Test]
    public async Task An_apps_own_binder_does_not_break_a_query_parameter()
    {
        await using var app = await TestApp.StartAsync(
            services => services.AddSingleton(Mock.Of<IQueryBinder>()),
            host => host.MapGet("/", (Query<int[]> ids) => ids.Value)
        );

        var answer = await app.GetAsync("/?ids[]=1");

        answer.ShouldBeJson("[1]");
    }

    [Test]
    public async Task An_error_page_is_not_judged_by_the_keys_of_the_request_that_failed()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding(),
            host => host.UseExceptionHandler("/error").UseStatusCodePagesWithReExecute("/error").UseRouting(),
            ["UnknownKeys=Reject"]
        );

        using var failed = await app.Client.GetAsync("/throws?page=1");
        var errorPage = await failed.Content.ReadAsStringAsync();
        var missing = await app.GetAsync("/missing?page=1");

        errorPage.ShouldBe("sorry");
        missing.ShouldBe(new(404, "sorry"));
    }

    [Test]
    public async Task A_link_of_the_frameworks_own_comes_back_as_one_string()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync("/redirect");

        answer.ShouldBeJson("""["Doe, Jane"]""");
    }

    [TestCase("SplitStrings=RawCommas", """["Doe, Jane","Roe, Jim"]""")]
    [TestCase("SplitStrings=Always", """["Doe","Jane","Roe","Jim"]""")]
    public async Task A_comma_before_a_space_is_prose(string option, string expected)
    {
        await using var app = await TestApp.StartAsync<Api>(option);

        var answer = await app.GetAsync("/tags?tags=Doe,+Jane,Roe,%20Jim");

        answer.ShouldBeJson(expected);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("throws")]
        public int Throws(int page) => throw new InvalidOperationException($"{page}");

        [HttpGet("error")]
        public string Error(int? code) => $"sorry{code}";

        [HttpGet("redirect")]
        public IActionResult Redirect() => RedirectToAction(nameof(Tags), new { tags = "Doe, Jane" });

        [HttpGet("tags")]
        public string[] Tags([FromQuery] string[] tags) => tags;
    }
}
