using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.ResponseCaching;

namespace MvcQueryBinding.Tests.Caching;

/// <summary>Each request goes through the real middleware of one cache. An answer has the model and the number of the run that made it.</summary>
[TestFixture("output")]
[TestFixture("response")]
public class CachingTests(string cache)
{
    private static int _runs;
    private TestApp _app;

    [SetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding().Services.AddOutputCache().AddResponseCaching(),
            app =>
            {
                if (cache == "output")
                {
                    app.Use(WithoutResponseCache).UseRouting().UseOutputCache();
                }
                else
                {
                    app.UseResponseCaching().UseRouting();
                }
                app.MapGet("/minimal", (Query<Filter> filter, HttpResponse response) =>
                    {
                        response.Headers.CacheControl = "public, max-age=60";
                        return Run(filter.Value);
                    })
                    .CacheOutput(policy => policy.SetVaryByQuery("ids"));
            },
            ["KeyNaming=SnakeCase"]
        );

    [TearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("/listed", "ids[]=1", "ids[]=2", "", "ids[0]=3", "filter.ids=4", """filter={"ids":[5]}""")]
    [TestCase("/listed", "max_price=1", "max_price=2", "max_price=3&maxPrice=4", "maxPrice=4&max_price=3")]
    [TestCase("/listed", "meta[a]=1", "meta[A]=1")]
    [TestCase("/all", "tags=a,b", "tags=a%2Cb", "tags=a,b%2Cc", "tags=a%2Cb,c")]
    [TestCase("/all", "lines[][sku]=a&lines[][qty]=1&lines[][sku]=b", "lines[][sku]=a&lines[][sku]=b&lines[][qty]=1")]
    [TestCase("/minimal", "ids[]=1", "ids[]=2", "")]
    [TestCase("/by-hand", "ids[]=1", "ids[]=2", "")]
    [TestCase("/paged", "sort[]=a", "sort[]=b", "page=2")]
    [TestCase("/shared", "", "other", "ids=1")]
    public async Task No_model_is_served_the_answer_to_another(string path, params string[] queries)
    {
        var models = new List<string>();

        foreach (var query in queries)
        {
            var answer = await _app.GetAsync($"{path}?{query}");
            models.Add(Json.Sorted(answer.Body["model"]));
        }

        models.ShouldBeUnique();
    }

    [TestCase("/listed", "ids[]=1&utm[source]=a", "utm[source]=b,c&ids[]=1")]
    [TestCase("/listed", "ids=1&tags=a", "tags=a&IDS=1")]
    [TestCase("/all", "ids=1&other=a", "other=a&ids=1")]
    [TestCase("/minimal", "ids[]=1&_=1", "ids[]=1&_=2")]
    public async Task Keys_that_are_not_bound_do_not_split_the_cache(string path, string first, string second)
    {
        var firstAnswer = await _app.GetAsync($"{path}?{first}");
        var secondAnswer = await _app.GetAsync($"{path}?{second}");

        firstAnswer.Text.ShouldBe(secondAnswer.Text);
    }

    [Test]
    public async Task Varying_by_all_keys_still_does()
    {
        var first = await _app.GetAsync("/all?other=a");
        var second = await _app.GetAsync("/all?other=b");

        first.Text.ShouldNotBe(second.Text);
    }

    [Test]
    public async Task What_the_app_does_not_cache_is_not_cached()
    {
        var first = await _app.GetAsync("/fresh?ids=1");
        var second = await _app.GetAsync("/fresh?ids=1");

        first.Text.ShouldNotBe(second.Text);
    }

    // [ResponseCache(VaryByQueryKeys)] throws unless it finds the feature of its middleware.
    private static Task WithoutResponseCache(HttpContext context, RequestDelegate next)
    {
        context.Features.Set<IResponseCachingFeature>(new ResponseCachingFeature());
        return next(context);
    }

    private static object Run(object model) => new { model, run = Interlocked.Increment(ref _runs) };

    public record Filter(int[]? Ids, string[]? Tags, int? MaxPrice, Dictionary<string, int>? Meta, Models.Record.Line[]? Lines);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("listed"), OutputCache(VaryByQueryKeys = ["ids"]), ResponseCache(Duration = 60, VaryByQueryKeys = ["ids"])]
        public object Listed([FromQuery] Filter filter) => Run(filter);

        [HttpGet("all"), OutputCache, ResponseCache(Duration = 60, VaryByQueryKeys = ["*"])]
        public object All([FromQuery] Filter filter) => Run(filter);

        [HttpGet("paged"), OutputCache(VaryByQueryKeys = ["sort"]), ResponseCache(Duration = 60, VaryByQueryKeys = ["sort"])]
        public object Paged(PageRequest page) => Run(page);

        [HttpGet("by-hand"), OutputCache(VaryByQueryKeys = ["ids"]), ResponseCache(Duration = 60, VaryByQueryKeys = ["ids"])]
        public async Task<object> ByHand([FromServices] IQueryBinder binder) =>
            Run((await binder.BindAsync<Filter>(Request)).Model);

        [HttpGet("shared"), OutputCache(VaryByQueryKeys = ["ids"]), ResponseCache(Duration = 60)]
        public object Plain([FromQuery] int[] ids) => Run(ids);

        [HttpGet("shared"), MatchQuery("other"), OutputCache(VaryByQueryKeys = ["ids"]), ResponseCache(Duration = 60)]
        public object Other([FromQuery] int[] ids) => Run(new { ids });

        [HttpGet("fresh")]
        public object Fresh([FromQuery] int[] ids) => Run(ids);
    }
}
