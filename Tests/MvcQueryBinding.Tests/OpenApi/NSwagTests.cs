using System.Text.Json.Nodes;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.OpenApi;

public class NSwagTests
{
    private JsonNode _paths;

    [OneTimeSetUp]
    public async Task Generate() =>
        _paths = (
            await GenerateAsync(
                [
                    typeof(ShapesController),
                    typeof(RoutingController),
                    typeof(AttributesController),
                    typeof(TypesController),
                    typeof(DocumentTests.Api),
                ],
                "CorrectApiExplorer=true"
            )
        )["paths"];

    [TestCase(
        "/constructor",
        "store term size limit active flag weight maxPrice since day id state days states ids tags amounts times price.min price.max lines meta bins grid filter"
    )]
    [TestCase("/declared/{id}", "Trace:header s! name! states token id:path!")]
    [TestCase("/paged", "page size sort")]
    [TestCase("/minimal", "min max")]
    [TestCase("/twice/{a};q={q}/{b};q={b_q}", "q:path! b_q:path! a:path! b:path!")]
    [TestCase("/t/users/{user}", "boss others user:path!")]
    [TestCase("/merged", "id trace:header as")]
    public void An_operation_has_these_parameters(string path, string expected)
    {
        static string Describe(JsonNode parameter)
        {
            var place = (string)parameter["in"] == "query" ? "" : $":{parameter["in"]}";
            var required = parameter["required"] is null ? "" : "!";
            return $"{parameter["name"]}{place}{required}";
        }

        var operation = _paths[path].AsObject().First().Value;

        var listed = string.Join(' ', operation["parameters"].AsArray().Select(Describe));

        listed.ShouldBe(expected);
    }

    [TestCase("/record", "lines", "string")]
    [TestCase("/record", "ids", "array")]
    [TestCase("/t/users/{user}", "user", "integer")]
    [TestCase("/paged", "page", "integer")]
    public void A_parameter_has_the_type_that_is_sent(string path, string name, string type)
    {
        var parameters = _paths[path]["get"]["parameters"].AsArray();

        var schema = parameters.Single(one => (string)one["name"] == name)["schema"];

        ((string)schema["type"]).ShouldBe(type);
    }

    [Test]
    public async Task ApiExplorer_is_left_alone_until_the_app_asks()
    {
        var document = await GenerateAsync([typeof(ShapesController)]);

        document["paths"]["/record"].ToJsonString().ShouldContain("Price.Min", Case.Sensitive);
    }

    private static async Task<JsonNode> GenerateAsync(Type[] controllers, params string[] settings)
    {
        await using var app = await TestApp.StartAsync(
            controllers,
            mvc => mvc.AddQueryBinding().Services.AddEndpointsApiExplorer().AddOpenApiDocument(),
            host =>
                host.UseOpenApi()
                    .UseRouting()
                    .UseEndpoints(routes => routes.MapGet("/minimal", (Query<Models.Record.Bounds> bounds) => bounds.Value.Min)),
            settings
        );
        var answer = await app.GetAsync("/swagger/v1/swagger.json");
        answer.Status.ShouldBe(200, answer.Text);
        return answer.Body;
    }
}
