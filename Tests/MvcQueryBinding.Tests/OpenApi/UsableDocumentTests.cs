using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>A client that is generated from the document can send what the action needs.</summary>
[TestFixtureSource(typeof(Generator), nameof(Generator.All))]
public class UsableDocumentTests(string generator)
{
    private const string MatrixPath = "/cars/{id};colours={colours};years={years}";

    private JsonNode _document;

    [OneTimeSetUp]
    public async Task Generate() => _document = await new Generator(generator).GenerateAsync<Api>();

    [Test]
    public void FromBody_on_a_constructor_parameter_is_the_request_body()
    {
        var body = _document.Body("/names/{id}");

        ((string)body["$ref"]).ShouldEndWith("/NewName");
        _document.Members(body).ShouldBe("name former language");
        _document.Members(_document.Resolve(body)["properties"]["former"]).ShouldBe("name former language");
        _document.Members(_document.Resolve(body)["properties"]["language"]).ShouldBe("code region");
        _document.Names("/names/{id}").ShouldBe("id");
    }

    [Test]
    public void A_matrix_list_of_text_is_a_string_of_JSON()
    {
        var colours = _document.Parameter(MatrixPath, "colours");

        ((string)colours["schema"]["type"]).ShouldBe("string");
        $"{colours["example"] ?? colours["description"]}".ShouldBeOneOf("""["text"]""", "A JSON array.");
        _document.Parameters(MatrixPath).ShouldAllBe(parameter => parameter["style"] == null);
    }

    [Test]
    public void A_matrix_list_of_numbers_is_an_array_where_the_generator_can_say_so()
    {
        var years = _document.Parameter(MatrixPath, "years");

        ((string)years["schema"]["type"]).ShouldBe(generator == Generator.NSwag ? "string" : "array");
    }

    [TestCase("colours=%5B%22a%2Cb%22%2C%22c%22%5D;years=1%2C2", "a,b|c 1|2")]
    [TestCase("colours=;years=%5B1%2C2%5D", " 1|2")]
    public async Task A_matrix_list_binds_as_it_is_described(string variables, string expected)
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync($"/cars/1;{variables}");

        answer.Text.ShouldBe(expected);
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("names/{id}")]
        public int Post([FromQuery] Rename command) => command.Id;

        [HttpGet("cars/{id}")]
        public string Get(int id, [FromMatrix] string[] colours, [FromMatrix] int[] years) =>
            $"{string.Join('|', colours)} {string.Join('|', years)}";
    }

    public record Language(string Code, string? Region);

    public record NewName(string Name, NewName? Former, Language? Language);

    public record Rename([FromRoute] int Id, [FromBody] NewName Body);
}
