using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;
using Search = MvcQueryBinding.Tests.Models.Constructor.Search;

namespace MvcQueryBinding.Tests.MinimalApis;

/// <summary>In an app without controllers, whether or not it registers the library.</summary>
[TestFixture(true)]
[TestFixture(false)]
public class MinimalApiTests(bool isRegistered)
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            services =>
                (isRegistered ? services.AddQueryBinding() : services).ConfigureHttpJsonOptions(json =>
                    Json.Configure(json.SerializerOptions)
                ),
            app =>
            {
                app.MapGet("/constructor", (Query<Search> search) => new { search.Value.Ids, search.Value.Lines });
                app.MapGet(
                    "/several/{id}",
                    (
                        Query<Routed> filter,
                        [Delimited('|')] Query<State[]> states,
                        [Paging(MaxSize = 5)] Query<PageRequest> page,
                        int other
                    ) =>
                        new
                        {
                            filter.Value.Id,
                            filter.Value.Tags,
                            states = states.Value,
                            page.Value.Size,
                            other,
                        }
                );
            },
            ["UnknownKeys=Reject"]
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task A_model_binds()
    {
        var answer = await _app.GetAsync("/constructor?ids[]=1&lines[3][sku]=a");

        answer.ShouldBeJson("""{"ids":[1],"lines":[{"sku":"a"}]}""");
    }

    [Test]
    public async Task Several_parameters_share_the_query()
    {
        var answer = await _app.GetAsync("/several/7?tags=a,b&states=hello|top&size=2&other=1");

        answer.ShouldBeJson("""{"id":7,"tags":["a","b"],"states":["Hello","top"],"size":2,"other":1}""");
    }

    [Test]
    public async Task Attributes_on_the_parameter_count()
    {
        var answer = await _app.GetAsync("/several/7?size=6&other=1");

        answer.ShouldRefuse("size", "5");
    }

    [Test]
    public async Task The_400_is_the_one_that_a_controller_gives()
    {
        const string Target = "/constructor?ids[]=x&lines[0][qty]=5000&trem=1";
        await using var mvc = await TestApp.StartAsync<ShapesController>("UnknownKeys=Reject");

        var minimal = await _app.GetAsync(Target);
        var controller = await mvc.GetAsync(Target);

        minimal.ShouldRefuse("lines[0].qty", "between");
        WithoutTrace(minimal).ShouldBe(WithoutTrace(controller));

        static string WithoutTrace(Answer answer)
        {
            var body = answer.Body.AsObject();
            var hadTrace = body.Remove("traceId");
            hadTrace.ShouldBeTrue(answer.Text);
            return Json.Sorted(body);
        }
    }

    public record Routed([FromRoute] int Id, string[]? Tags);
}
