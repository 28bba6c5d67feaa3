namespace MvcQueryBinding.Tests.Errors;

/// <summary>Our own 400s, under each way that an app can handle errors.</summary>
[TestFixture("nothing")]
[TestFixture("problem details")]
[TestFixture("exception handler")]
[TestFixture("developer page")]
public class ErrorHandlingTests(string handling)
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
            {
                mvc.AddQueryBinding()
                    .ConfigureApiBehaviorOptions(api =>
                    {
                        var usual = api.InvalidModelStateResponseFactory;
                        api.InvalidModelStateResponseFactory = context =>
                        {
                            var result = (ObjectResult)usual(context);
                            ((ProblemDetails)result.Value).Extensions.Add("factory", true);
                            return result;
                        };
                    });

                // Adding the same name twice throws, so each of these shows that it ran once.
                if (handling != "nothing")
                {
                    mvc.Services.AddProblemDetails(options =>
                        options.CustomizeProblemDetails = context => context.ProblemDetails.Extensions.Add("node", "n1")
                    );
                }
            },
            app =>
            {
                if (handling == "exception handler")
                {
                    app.UseExceptionHandler();
                }

                if (handling == "developer page")
                {
                    app.UseDeveloperExceptionPage();
                }
                app.MapGet("/minimal", (Query<Rated> query) => query.Value);
                app.MapGet("/minimal/ensure", async (HttpRequest request, IQueryBinder binder) =>
                    (await binder.BindAsync<Rated>(request)).EnsureValid()
                );
                app.MapGet("/minimal/reports", () => 1).WithMetadata(new MatchQueryAttribute("by=day"));
            }
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("/reports?by=x", "query", "by=day", true)]
    [TestCase("/ensure?stars=9", "stars", "between", true)]
    [TestCase("/ensure-static?stars=9", "stars", "between", true)]
    [TestCase("/sorted?sort=secret", "sort", "secret", true)]
    [TestCase("/minimal?stars=9", "stars", "between", false)]
    [TestCase("/minimal/ensure?stars=9", "stars", "between", false)]
    [TestCase("/minimal/reports", "query", "by=day", false)]
    public async Task A_400_keeps_its_errors_and_is_customised_once(string target, string key, string words, bool isController)
    {
        var expectedNode = handling == "nothing" ? null : "n1";

        var answer = await _app.GetAsync(target);

        answer.ShouldRefuse(key, words);
        var node = (string)answer.Body["node"];
        var isFromFactory = (bool?)answer.Body["factory"] ?? false;
        node.ShouldBe(expectedNode);
        isFromFactory.ShouldBe(isController);
    }

    public record Rated([Range(1, 5)] int Stars);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("reports"), MatchQuery("by=day")]
        public int Daily() => 1;

        [HttpGet("ensure")]
        public async Task<object> Ensure([FromServices] IQueryBinder binder) =>
            (await binder.BindAsync<Rated>(Request)).EnsureValid();

        [HttpGet("ensure-static")]
        public async Task<object> Ensure() => (await QueryBinder.Create().BindAsync<Rated>(Request)).EnsureValid();

        [HttpGet("sorted")]
        public object Sorted(PageRequest page) => new[] { 1 }.AsQueryable().ApplyPage(page);
    }
}
