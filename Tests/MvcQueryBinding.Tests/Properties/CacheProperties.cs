using Microsoft.AspNetCore.Mvc.ActionConstraints;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;
using Microsoft.AspNetCore.Rewrite;

namespace MvcQueryBinding.Tests.Properties;

/// <summary>Sends generated sequences of requests through each cache, to actions that bind and name their keys in different ways.</summary>
[TestFixture("output")]
[TestFixture("output before routing")]
[TestFixture("response")]
public class CacheProperties(string cache)
{
    private const int Requests = 60;

    private static readonly string[] Paths =
    [
        "/declared",
        "/all",
        "/updated",
        "/updated-all",
        "/both",
        "/renamed",
        "/by-hand",
        "/by-text",
        "/own-binder",
        "/own-member",
        "/versions",
    ];

    private static readonly string[] AnySpelling =
    [
        "ids=1",
        "ids=2",
        "ids=",
        "ids[]=1",
        "ids[]=2",
        "ids[0]=3",
        "ids.0=4",
        "ids=1,2",
        "IDS=1",
        "old=5",
        "f.ids=6",
        "f[ids][]=7",
        """f={"ids":[8]}""",
        "tags=a,b",
        "tags=a%2Cb",
        "tags=a",
        "meta[a]=1",
        "meta[A]=1",
        "meta.b=2",
        "on",
        "on=true",
        "max_price=1",
        "maxPrice=2",
        "rows[][sku]=a",
        "rows[][qty]=1",
        "rows[0].sku=b",
        "utm=a",
        "utm[b]=c",
        "v=1",
    ];

    [Test]
    public async Task Every_answer_is_the_one_that_the_action_gives([ValueSource(nameof(Paths))] string path)
    {
        await using var cached = await StartAsync(cache, mvc => mvc.AddQueryBinding());
        await using var uncached = await StartAsync("none", mvc => mvc.AddQueryBinding());
        var random = new Random(path.Length);

        for (var i = 0; i < Requests * 3; i++)
        {
            // The bare URL comes first or second, since its answer is the one that an unseen key would be served.
            var pairCount = i < 2 ? (i + path.Length) % 2 : random.Next(4);
            var target = $"{path}?{string.Join('&', random.GetItems(AnySpelling, pairCount))}";

            var answer = await cached.GetAsync(target);
            var expected = await uncached.GetAsync(target);

            answer.Text.ShouldBe(expected.Text, target);
        }
    }

    [Test]
    public async Task Plain_requests_run_the_action_no_more_often_than_with_stock_MVC(
        [Values("/declared", "/all", "/updated", "/updated-all", "/both", "/versions", "/old/7", "/picture")] string path
    )
    {
        await using var ours = await StartAsync(cache, mvc => mvc.AddQueryBinding());
        await using var stock = await StartAsync(cache, _ => { });
        var random = new Random(path.Length);

        for (var i = 0; i < Requests; i++)
        {
            string[] pairs =
            [
                Pick(random, "", "ids=1", "IDS=1", "ids=1&ids=2"),
                Pick(random, "", "tags=a+b", "tags=a%20b"),
                Pick(random, "", "utm=a", "utm=b"),
                Pick(random, "v=1", "v=2", "v=3"),
            ];
            random.Shuffle(pairs);
            var target = $"{path}?{string.Join('&', pairs.Where(pair => pair.Length > 0))}";
            await ours.GetAsync(target);
            await stock.GetAsync(target);
        }

        RunsOf(stock).ShouldBeInRange(1, Requests - 1);
        RunsOf(ours).ShouldBeLessThanOrEqualTo(RunsOf(stock));
    }

    [Test]
    public async Task With_the_library_off_the_keys_are_those_of_stock_MVC()
    {
        await using var app = await StartAsync(cache, mvc => mvc.AddQueryBinding(options => options.Enabled = false));

        foreach (var query in new[] { "", "ids[]=1", "on=true", "meta[a]=1" })
        {
            await app.GetAsync($"/declared?{query}");
        }

        RunsOf(app).ShouldBe(1);
    }

    [Test]
    public async Task A_key_that_is_renamed_behind_the_cache_still_counts()
    {
        await using var app = await StartAsync(cache, mvc => mvc.AddQueryBinding());

        var first = await app.GetAsync("/declared?was=1");
        var second = await app.GetAsync("/declared?was=2");
        var bare = await app.GetAsync("/declared");

        new[] { first, second, bare }.ShouldBeUnique();
    }

    [Test]
    public async Task A_bare_url_or_a_key_that_is_only_taken_off_does_not_make_other_keys_count()
    {
        await using var app = await StartAsync(cache, mvc => mvc.AddQueryBinding());

        foreach (var query in new[] { "", "?ids=1&click=x", "?ids=2&utm=a,b", "?ids=2&utm=c", "?ids=2" })
        {
            await app.GetAsync($"/declared{query}");
        }

        RunsOf(app).ShouldBe(3);
    }

    private static string Pick(Random random, params string[] choices) => choices[random.Next(choices.Length)];

    private static int RunsOf(TestApp app) => app.Services.GetRequiredService<Runs>().Count;

    private static Task<TestApp> StartAsync(string cache, Action<IMvcBuilder> configure) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                mvc.Services.AddSingleton<Runs>()
                    .AddResponseCaching()
                    .AddOutputCache(options =>
                    {
                        options.AddPolicy("listed", policy => policy.SetVaryByQuery("ids", "tags", "v"));
                        options.AddBasePolicy(policy =>
                            policy.With(context => context.HttpContext.GetEndpoint() is null).SetVaryByQuery("ids", "tags", "v")
                        );
                    });
                configure(mvc);
            },
            app =>
            {
                UseCache(app, cache);
                app.UseRewriter(new RewriteOptions().AddRewrite(@"^old/(\d+)", "declared?maxPrice=$1", skipRemainingRules: true));
                app.Use(Rename).Map("/picture", branch => branch.Run(PictureAsync)).UseRouting();
            },
            ["KeyNaming=SnakeCase"]
        );

    private static void UseCache(WebApplication app, string cache)
    {
        switch (cache)
        {
            case "response":
                app.UseResponseCaching();
                break;
            case "output":
                app.Use(WithoutResponseCache).UseRouting().UseOutputCache();
                break;
            case "output before routing":
                app.Use(WithoutResponseCache).UseOutputCache();
                break;
            default:
                app.Use(WithoutResponseCache);
                break;
        }
    }

    // [ResponseCache(VaryByQueryKeys)] throws unless it finds the feature of its middleware.
    private static Task WithoutResponseCache(HttpContext http, RequestDelegate next)
    {
        http.Features.Set<IResponseCachingFeature>(new ResponseCachingFeature());
        return next(http);
    }

    private static Task Rename(HttpContext http, RequestDelegate next)
    {
        var query = http.Request.QueryString.Value.Replace("was=", "old=", StringComparison.Ordinal);
        http.Request.QueryString = new(query.Replace("&click=x", "", StringComparison.Ordinal));
        return next(http);
    }

    private static Task PictureAsync(HttpContext http)
    {
        http.Response.Headers.CacheControl = "public, max-age=60";
        return http.Response.WriteAsync($"{++http.RequestServices.GetRequiredService<Runs>().Count}");
    }

    public class Runs
    {
        public int Count { get; set; }
    }

    public class WithOwnBinder
    {
        [ModelBinder(typeof(IdsBinder))]
        public string? Text { get; set; }
    }

    public class Filter
    {
        [KeyAlias("old")]
        public List<int>? Ids { get; set; }
        public List<string>? Tags { get; set; }
        public Dictionary<string, int>? Meta { get; set; }
        public List<Models.Mutable.Line>? Rows { get; set; }
        public int? MaxPrice { get; set; }
        public bool On { get; set; }
    }

    [OutputCache(PolicyName = "listed"), ResponseCache(Duration = 60, VaryByQueryKeys = ["ids", "tags", "v"])]
    public class Api(Runs runs) : ControllerBase
    {
        [HttpGet("declared")]
        public object Declared([FromQuery] Filter f) => Run(f);

        [HttpGet("all"), OutputCache, ResponseCache(Duration = 60, VaryByQueryKeys = ["*"])]
        public object All([FromQuery] Filter f) => Run(f);

        [HttpGet("updated")]
        public async Task<object> Updated() => Run(await UpdateAsync());

        [HttpGet("updated-all"), OutputCache, ResponseCache(Duration = 60, VaryByQueryKeys = ["*"])]
        public async Task<object> UpdatedAll() => Run(await UpdateAsync());

        [HttpGet("both")]
        public async Task<object> Both(int? v) => Run(new { v, filter = await UpdateAsync() });

        [HttpGet("renamed")]
        public object Renamed([NamedIds] int[] numbers) => Run(numbers);

        [HttpGet("by-hand")]
        public async Task<object> ByHand([FromServices] IQueryBinder binder) =>
            Run((await binder.BindAsync<Filter>(Request)).Model);

        [HttpGet("by-text")]
        public async Task<object> ByText(int? v) =>
            Run((await QueryBinder.Create().BindAsync<Filter>(Request.QueryString.Value)).Model);

        [HttpGet("own-binder")]
        public object OwnBinder([ModelBinder(typeof(IdsBinder))] string text) => Run(new { text });

        [HttpGet("versions"), Version("1")]
        public object First([FromQuery] Filter f) => Run(f);

        [HttpGet("own-member")]
        public object OwnMember([FromQuery] WithOwnBinder f) => Run(f);

        [HttpGet("versions"), Version("2"), StockBinding]
        public object Second(int[] ids) => Run(ids);

        [HttpGet("versions")]
        public object Third() => Run("third");

        private async Task<Filter> UpdateAsync()
        {
            var filter = new Filter();
            await TryUpdateModelAsync(filter);
            return filter;
        }

        private object Run(object model)
        {
            runs.Count++;
            return model;
        }
    }

    private sealed class IdsBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success(
                string.Join(' ', bindingContext.ValueProvider.GetValue("ids").Order())
            );
            return Task.CompletedTask;
        }
    }

    [AttributeUsage(AttributeTargets.Parameter)]
    private sealed class NamedIdsAttribute : Attribute, IParameterModelConvention
    {
        public void Apply(ParameterModel parameter) => parameter.BindingInfo = new() { BinderModelName = "ids" };
    }

    [AttributeUsage(AttributeTargets.Method)]
    private sealed class VersionAttribute(string number) : Attribute, IActionConstraint
    {
        public int Order => 0;

        public bool Accept(ActionConstraintContext context) => context.RouteContext.HttpContext.Request.Query["v"] == number;
    }
}
