using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>What both generators must say.</summary>
public abstract class DocumentTests
{
    private JsonNode _document;

    [OneTimeSetUp]
    public async Task Generate() =>
        _document = await GenerateAsync([
            typeof(ShapesController),
            typeof(AttributesController),
            typeof(RoutingController),
            typeof(TypesController),
            typeof(Api),
        ]);

    [Test]
    public void All_five_shapes_have_the_same_parameters([Values("/init", "/record", "/constructor", "/struct")] string path)
    {
        var expected = Essentials(Operation("/mutable")["parameters"]);

        var parameters = Essentials(Operation(path)["parameters"]);

        Json.Sorted(parameters).ShouldBe(Json.Sorted(expected));
    }

    [TestCase(
        "/record",
        "store term size limit active flag weight maxPrice since day id state days states ids tags amounts times price.min price.max lines meta bins grid filter"
    )]
    [TestCase("/declared/{id}", "Trace s name states token id")]
    [TestCase("/paged", "page size sort")]
    [TestCase("/lists", "ids")]
    [TestCase("/students/{id}", "id")]
    [TestCase("/prefixed", "m.min m.max")]
    [TestCase("/minimal", "other min max page size sort")]
    [TestCase("/twice/{a};q={q}/{b};q={b_q}", "q b_q a b")]
    [TestCase("/shared", "min max")]
    [TestCase("/t/rule", "rule")]
    [TestCase("/span", "span.from span.span.from")]
    [TestCase("/t/users/{user}", "boss others user")]
    [TestCase("/t/delivery", "by kilos notes shop page")]
    [TestCase("/t/renamed", "term price span.min span.max pages")]
    [TestCase("/t/people", "user users email emails bosses token owner link")]
    public void An_operation_has_these_parameters(string path, string names)
    {
        var listed = Names(path);

        listed.ShouldBe(names);
    }

    [TestCase("/record", "size", """{"type":"integer","default":20}""")]
    [TestCase("/record", "meta", """{"type":"string"}""")]
    [TestCase("/attributes", "pipes", """{"type":"array"}""")]
    [TestCase("/declared/{id}", "s", """{"required":true,"description":"How many.","type":"integer","minimum":1,"maximum":5}""")]
    [TestCase("/declared/{id}", "name", """{"required":true,"type":"string","pattern":"^(?:[a-z]+)$"}""")]
    [TestCase("/declared/{id}", "states", """{"type":"array","maxItems":2,"default":["top"]}""")]
    [TestCase("/declared/{id}", "token", """{"type":"string"}""")]
    [TestCase("/declared/{id}", "Trace", """{"in":"header","type":"string"}""")]
    [TestCase("/declared/{id}", "id", """{"in":"path","required":true,"type":"integer","minimum":5}""")]
    [TestCase("/demands", "stars", """{"required":true,"type":"integer","minimum":1,"maximum":5}""")]
    [TestCase("/demands", "colour", """{"type":"string","enum":["red","green"],"default":"red"}""")]
    [TestCase("/demands", "inner.name", """{"type":"string"}""")]
    [TestCase("/demands", "ids", """{"required":true,"type":"array","minItems":1}""")]
    [TestCase(
        "/paged",
        "size",
        """{"description":"The most items on a page.","type":"integer","minimum":1,"maximum":100,"default":20}"""
    )]
    [TestCase("/reports", "type", """{"type":"string","enum":["daily","monthly"]}""")]
    [TestCase("/t/users/{user}", "user", """{"in":"path","required":true,"type":"integer","minimum":1,"maximum":999}""")]
    [TestCase("/t/delivery", "by", """{"type":"string","enum":["post","2"]}""")]
    [TestCase("/t/loose", "value", """{"type":"string"}""")]
    [TestCase(
        "/owners/{owner};q={q}/pets/{pet};states={states}",
        "q",
        """{"in":"path","required":true,"description":"It may be empty.","type":"integer"}"""
    )]
    public void A_parameter_is_described_as_it_binds(string path, string name, string expected)
    {
        var parameter = Essentials(Operation(path)["parameters"])
            .Single(candidate => name == (string)candidate["name"])
            .AsObject();

        parameter.Remove("name");
        parameter.Remove("example");

        Json.Sorted(parameter).ShouldBe(Json.Sorted(JsonNode.Parse(expected)));
    }

    [Test]
    public void A_JSON_string_has_the_schema_of_what_the_binder_reads()
    {
        var expected = JsonNode.Parse(
            """
            {"type":"array","items":{"type":"object","properties":{
              "sku":{"type":"string","maxLength":40},
              "qty":{"type":"integer","format":"int32","minimum":0,"maximum":1000},
              "notes":{"type":"array","items":{"type":"string"}}}}}
            """
        );

        var lines = Operation("/record")["parameters"].AsArray().Single(one => (string)one["name"] == "lines");

        Json.Sorted(lines["schema"][ContentSchema]).ShouldBe(Json.Sorted(expected));
    }

    [TestCase("/record", 5)]
    [TestCase("/t/home", 2)]
    [TestCase("/t/rule", 1)]
    [TestCase("/t/people", 2)]
    [TestCase("/t/loose", 5)]
    public async Task The_example_of_each_JSON_string_binds(string path, int count)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(ShapesController), typeof(TypesController)],
            mvc => mvc.AddQueryBinding(),
            settings: ["UnknownKeys=Reject"]
        );
        var withExample = Operation(path)["parameters"].AsArray().Where(one => one["example"] is not null);
        var examples = withExample.Select(one => $"{one["name"]}={Uri.EscapeDataString((string)one["example"])}").ToArray();

        var answer = await app.GetAsync($"{path}?{string.Join('&', examples)}");

        examples.Length.ShouldBe(count);
        answer.Status.ShouldBe(200, answer.Text);
    }

    [Test]
    public void A_query_member_of_a_form_model_is_a_parameter_and_no_field()
    {
        var operation = _document["paths"]["/upload"]["post"];

        var parameters = operation["parameters"].AsArray();
        var body = operation["requestBody"].ToJsonString();

        var name = (string)parameters.ShouldHaveSingleItem()["name"];
        name.ShouldBe("dryRun");
        body.ShouldContain("Title");
        body.ShouldNotContain("DryRun");
    }

    [Test]
    public void Merged_actions_are_alternatives()
    {
        var operation = _document["paths"]["/merged"]["post"];
        var parameters = operation["parameters"].AsArray().ToDictionary(one => (string)one["name"]);

        ((string)operation["description"]).ShouldEndWith("- `as=text`\n- any other query");
        operation["responses"]["200"]["content"]["application/json"]["schema"]["anyOf"].AsArray().Count.ShouldBe(2);
        operation["requestBody"]["content"]["application/json"]["schema"]["anyOf"].AsArray().Count.ShouldBe(2);
        parameters["id"]["schema"]["anyOf"].AsArray().Count.ShouldBe(2);
        ((string)parameters["trace"]["in"]).ShouldBe("header");
        parameters["as"]["schema"]["enum"].ToJsonString().ShouldBe("""["text"]""");
    }

    [Test]
    public void An_enum_is_one_component_wherever_it_is_used()
    {
        var parameters = _document["paths"]["/enums"]["get"]["parameters"].AsArray();

        var schemas = parameters.Select(one => one["schema"]["items"] ?? one["schema"]);
        var references = schemas.Select(schema => (string)schema["$ref"]).Distinct();

        references.ShouldHaveSingleItem().ShouldEndWith("DayOfWeek");
    }

    [Test]
    public void No_component_is_left_that_shows_what_is_never_bound()
    {
        var text = _document.ToJsonString();

        text.ShouldNotContain("discount");
    }

    [Test]
    public void The_document_is_valid()
    {
        var parsed = Microsoft.OpenApi.OpenApiDocument.Parse(_document.ToJsonString(), "json");

        parsed.Diagnostic.Errors.ShouldBeEmpty();
    }

    [Test]
    public async Task The_configured_naming_is_used()
    {
        var document = await GenerateAsync([typeof(ShapesController)], settings: "KeyNaming=SnakeCase");

        document.ToJsonString().ShouldContain("\"name\":\"max_price\"");
    }

    [Test]
    public async Task Every_model_of_the_request_cases_can_be_described()
    {
        var document = await GenerateAsync([typeof(ParametersController), typeof(OddModelsController)]);

        var parsed = Microsoft.OpenApi.OpenApiDocument.Parse(document.ToJsonString(), "json");
        var overlapping = document["paths"]["/odd/overlap"]["get"]["parameters"].AsArray();
        parsed.Diagnostic.Errors.ShouldBeEmpty();
        overlapping.Select(parameter => (string)parameter["name"]).ShouldBe(["page", "page[size]", "min", "max"]);
        document["paths"]["/odd/holder"].ToJsonString().ShouldNotContain("\"name\"");
    }

    /// <summary>The app's filters are registered on both sides of ours, and look up each parameter in ApiExplorer.</summary>
    [Test]
    public async Task The_package_changes_an_ordinary_document_only_in_the_listed_ways()
    {
        var stock = await GenerateAsync([typeof(Ordinary)], Use.FiltersAlone);
        var ours = await GenerateAsync([typeof(Ordinary)], Use.Both);

        stock.ToJsonString().ShouldContain("x-seen");
        Differences(stock["paths"]["/ordinary/{code}"], ours["paths"]["/ordinary/{code}"], "")
            .ShouldBe(
                [
                    "/get/parameters/1/name: \"Mail\" to \"mail\"",
                    "/get/parameters/2/name: \"Day\" to \"day\"",
                    "/get/parameters/3/name: \"Size\" to \"size\"",
                    "/get/parameters/3/schema/default:  to 20",
                    "/get/parameters/4/name: \"Range.From\" to \"range.from\"",
                ],
                ignoreOrder: true
            );
        Differences(stock["components"], ours["components"], "").ShouldBeEmpty();
    }

    protected enum Use
    {
        Package,
        FiltersAlone,
        Both,
    }

    /// <summary>OpenAPI 3.0 has it only as an extension.</summary>
    protected abstract string ContentSchema { get; }

    protected abstract void Register(IServiceCollection services, Use use);

    protected abstract string Map(WebApplication app);

    protected async Task<JsonNode> GenerateAsync(Type[] controllers, Use use = Use.Package, params string[] settings)
    {
        var path = "";
        await using var app = await TestApp.StartAsync(
            controllers,
            mvc =>
                Register(
                    mvc.AddQueryBinding()
                        .Services.AddEndpointsApiExplorer()
                        .ConfigureHttpJsonOptions(json => json.SerializerOptions.Converters.Add(new JsonStringEnumConverter())),
                    use
                ),
            host =>
            {
                host.MapGet("/minimal", (Query<Models.Record.Bounds> bounds, Query<PageRequest> page, int other) => other);
                host.MapGet("/enums", (DayOfWeek first, Query<Week> week) => first);
                path = Map(host);
            },
            settings
        );
        var answer = await app.GetAsync(path);
        answer.Status.ShouldBe(200, answer.Text);
        return answer.Body;
    }

    private static IEnumerable<string> Differences(JsonNode? one, JsonNode? other, string path) =>
        (one, other) switch
        {
            (JsonObject a, JsonObject b) => a.Concat(b)
                .Select(member => member.Key)
                .Distinct()
                .SelectMany(name => Differences(a[name], b[name], $"{path}/{name}")),
            (JsonArray a, JsonArray b) when a.Count == b.Count => a.SelectMany(
                (item, position) => Differences(item, b[position], $"{path}/{position}")
            ),
            _ => JsonNode.DeepEquals(one, other) ? [] : [$"{path}: {one?.ToJsonString()} to {other?.ToJsonString()}"],
        };

    /// <summary>Each parameter with its schema's keywords beside its own, less what is a matter of each generator's taste.</summary>
    private static JsonArray Essentials(JsonNode parameters) => [.. parameters.AsArray().Select(EssentialsOfOne)];

    private static JsonObject EssentialsOfOne(JsonNode parameter)
    {
        var essentials = new JsonObject();
        foreach (var (keyword, value) in parameter.AsObject().Concat(parameter["schema"].AsObject()))
        {
            if (IsMatterOfTaste(keyword, $"{value}") || essentials.ContainsKey(keyword))
            {
                continue;
            }

            var isTypeList = keyword == "type" && value is JsonArray;
            var essential = isTypeList ? value.AsArray().First(type => (string)type != "null") : value;
            essentials[keyword] = essential.DeepClone();
        }

        return essentials;
    }

    private static bool IsMatterOfTaste(string keyword, string value) =>
        keyword switch
        {
            "schema" or "format" or "items" or "nullable" => true,
            "in" => value == "query",
            "pattern" => value.StartsWith("^-", StringComparison.Ordinal),
            _ => keyword.Contains("content", StringComparison.Ordinal),
        };

    private JsonNode Operation(string path) =>
        _document["paths"][path].ShouldNotBeNull(string.Join(' ', _document["paths"].AsObject().Select(item => item.Key)))["get"];

    private string Names(string path) =>
        string.Join(' ', Operation(path)["parameters"].AsArray().Select(parameter => (string)parameter["name"]));

    public class Declared(
        [FromRoute] long id,
        [FromHeader(Name = "Trace")] string? trace,
        [
            FromQuery(Name = "s"),
            Microsoft.AspNetCore.Mvc.ModelBinding.BindRequired,
            Range(1, 5),
            Display(Description = "How many.")
        ]
            int stars,
        [RegularExpression("[a-z]+")] string name
    )
    {
        public long Id { get; } = id;
        public string? Trace { get; } = trace;
        public int Stars { get; } = stars;
        public string Name { get; } = name;

        [MaxLength(2)]
        public State[] States { get; init; } = [State.BestRated];
        public Guid Token { get; init; } = Guid.NewGuid();
        public int Doubled => Stars * 2;
        public List<int> Computed => [Stars];
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("declared/{id:min(5)}")]
        public int Get([FromQuery] Declared model) => model.Stars;

        [HttpGet("prefixed")]
        public int? Get([FromQuery(Name = "m")] Models.Record.Bounds bounds) => bounds.Min;

        [HttpGet("twice/{a}/{b}")]
        public int Get([FromMatrix(Name = "q", Segment = "a")] int one, [FromMatrix(Name = "q", Segment = "b")] int other) =>
            one + other;

        [HttpGet("demands")]
        public int Get([FromQuery] Demands demands) => demands.Stars;

        [HttpGet("shared")]
        public int? Get([FromQuery] Models.Record.Bounds one, [FromQuery] Models.Init.Bounds other) => one.Min + other.Min;

        [HttpGet("span")]
        public int? Get([FromQuery] Outer span) => span.From;

        [HttpPost("upload")]
        public string Post([FromForm] Upload upload) => upload.Title;

        [HttpPost("merged"), MatchQuery("as=text")]
        public string[] Text(Guid id, [FromHeader] string? trace, [FromBody] string[] lines) => lines;

        [HttpPost("merged")]
        public int Number(int id, [FromBody] Inner body) => id;
    }

    public record Inner(string Name, int? Other);

    public record Demands(
        [Range(1, 5)] int Stars,
        [MinLength(1)] int[] Ids,
        Inner? Inner,
        [AllowedValues("red", "green")] string Colour = "red"
    );

    public record Span([property: System.ComponentModel.Description("Counted from 1.")] int? From);

    public record Outer(int? From, Span? Span);

    public record Upload(string Title, [FromQuery] bool DryRun);

    public record Week(DayOfWeek Start, DayOfWeek[]? Days);

    public class Contact
    {
        [EmailAddress]
        public string? Mail { get; set; }

        public DayOfWeek? Day { get; set; }

        public int Size { get; set; } = 20;

        public Span? Range { get; set; }
    }

    [ApiController]
    public class Ordinary : ControllerBase
    {
        [HttpGet("ordinary/{code:length(9)}")]
        public Contact Get(
            string? term,
            [FromQuery] Contact contact,
            string code,
            [FromHeader] string? trace,
            [FromQuery] DayOfWeek[]? days,
            [Range(1, 9)] int top = 3
        ) => contact;
    }
}
