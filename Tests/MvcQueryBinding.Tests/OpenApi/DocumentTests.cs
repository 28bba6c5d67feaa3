using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using MvcQueryBinding.Tests.Cases;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>What both generators must say.</summary>
public abstract class DocumentTests
{
    private JsonNode _document;

    [OneTimeSetUp]
    public async Task Generate() => _document = await GenerateAsync([typeof(ShapesController), typeof(AttributesController), typeof(RoutingController), typeof(Api)]);

    [Test]
    public void All_five_shapes_have_the_same_parameters([Values("/init", "/record", "/constructor", "/struct")] string path) =>
        Json.Sorted(Operation(path)["parameters"]).ShouldBe(Json.Sorted(Operation("/mutable")["parameters"]));

    [Test]
    public void There_is_one_parameter_for_each_bindable_member() => Names("/record").ShouldBe(
        "store term size limit active flag weight maxPrice since day id state days states ids tags amounts times price lines meta bins grid filter");

    [TestCase("/record", "size", """{"in":"query","schema":{"type":"integer","format":"int32","default":20}}""")]
    [TestCase("/record", "state", """{"in":"query","schema":{"type":"string","enum":["Hello","World","BackOrder","n/a","top"]}}""")]
    [TestCase("/record", "days", """{"in":"query","schema":{"type":"array","items":{"type":"string","enum":["Mon","Tue","Wed"]}}}""")]
    [TestCase("/record", "meta", """{"in":"query","style":"deepObject","explode":true,"schema":{"type":"object","additionalProperties":{"type":"string"}}}""")]
    [TestCase("/record", "price", """{"in":"query","style":"deepObject","explode":true,"schema":{"type":"object","properties":{"min":{"type":"integer","format":"int32"},"max":{"type":"integer","format":"int32"}}}}""")]
    [TestCase("/record", "filter", """{"in":"query","content":{"application/json":{"schema":{"$ref":"#/components/schemas/NodeQuery"}}}}""")]
    [TestCase("/record", "lines", """
        {"in":"query","content":{"application/json":{"schema":{"type":"array","items":{"type":"object","properties":{
        "sku":{"type":"string","maxLength":40},"qty":{"type":"integer","format":"int32","minimum":0,"maximum":1000},"notes":{"type":"array","items":{"type":"string"}}}}}}}}
        """)]
    [TestCase("/attributes", "pipes", """{"in":"query","style":"pipeDelimited","schema":{"type":"array","items":{"type":"string"}}}""")]
    [TestCase("/attributes", "commas", """{"in":"query","explode":false,"schema":{"type":"array","items":{"type":"string"}}}""")]
    [TestCase("/attributes", "day", """{"in":"query","schema":{"type":"string","description":"In the format dd.MM.yyyy."}}""")]
    [TestCase("/declared/{id}", "s", """{"in":"query","required":true,"description":"How many.","schema":{"type":"integer","format":"int32","minimum":1,"maximum":5}}""")]
    [TestCase("/declared/{id}", "name", """{"in":"query","required":true,"schema":{"type":"string","pattern":"^(?:[a-z]+)$"}}""")]
    [TestCase("/declared/{id}", "states", """{"in":"query","schema":{"type":"array","maxItems":2,"default":["top"],"items":{"type":"string","enum":["Hello","World","BackOrder","n/a","top"]}}}""")]
    [TestCase("/declared/{id}", "token", """{"in":"query","schema":{"type":"string","format":"uuid"}}""")]
    [TestCase("/declared/{id}", "Trace", """{"in":"header","schema":{"type":"string"}}""")]
    [TestCase("/declared/{id}", "Id", """{"in":"path","required":true,"schema":{"type":"integer","format":"int64"}}""")]
    [TestCase("/paged", "size", """{"in":"query","description":"The most items on a page.","schema":{"type":"integer","format":"int32","minimum":1,"maximum":100,"default":20}}""")]
    [TestCase("/reports", "type", """{"in":"query","schema":{"type":"string","enum":["daily","monthly"]}}""")]
    [TestCase("/owners/{owner}{q}/pets/{pet}{states}", "q", """{"in":"path","style":"matrix","required":true,"description":"It may be empty, or left out.","x-segment":"owner","schema":{"type":"integer","format":"int32"}}""")]
    public void A_parameter_is_described_as_it_binds(string path, string name, string expected)
    {
        var parameter = Operation(path)["parameters"].AsArray().Single(candidate => name.Equals((string)candidate["name"], StringComparison.OrdinalIgnoreCase)).DeepClone().AsObject();

        parameter.Remove("name");
        Json.Sorted(parameter).ShouldBe(Json.Sorted(JsonNode.Parse(expected)));
    }

    [TestCase("/declared/{id}", "id name s states token trace")]
    [TestCase("/paged", "page size sort")]
    [TestCase("/reports", "format type verbose")]
    [TestCase("/lists", "ids")]
    [TestCase("/students/{id}", "id")]
    [TestCase("/prefixed", "m.max m.min")]
    [TestCase("/minimal", "max min other page size sort")]
    [TestCase("/twice/{a}{q}/{b}{b_q}", "a b b_q q")]
    public void An_operation_has_these_parameters(string path, string names) =>
        string.Join(' ', Names(path).ToLowerInvariant().Split(' ').Order(StringComparer.Ordinal)).ShouldBe(names);

    [Test]
    public void Merged_actions_keep_their_conditions_and_responses()
    {
        ((string)Operation("/merged")["description"]).ShouldContain("- `as=text`\n- any other query");
        Operation("/merged")["responses"]["200"]["content"]["application/json"]["schema"]["anyOf"].AsArray().Count.ShouldBe(2);
    }

    [Test]
    public void No_component_is_left_that_shows_what_is_never_bound() => _document.ToJsonString().ShouldNotContain("discount");

    [Test]
    public void The_document_is_valid() => Microsoft.OpenApi.OpenApiDocument.Parse(_document.ToJsonString(), "json").Diagnostic.Errors.ShouldBeEmpty();

    [Test]
    public async Task The_configured_naming_is_used() => (await GenerateAsync([typeof(ShapesController)], "KeyNaming=SnakeCase")).ToJsonString().ShouldContain("\"name\":\"max_price\"");

    [Test]
    public async Task Every_model_of_the_request_cases_can_be_described()
    {
        var document = await GenerateAsync([typeof(ParametersController), typeof(OddModelsController)]);

        Microsoft.OpenApi.OpenApiDocument.Parse(document.ToJsonString(), "json").Diagnostic.Errors.ShouldBeEmpty();
        document["paths"]["/odd/overlap"]["get"]["parameters"].AsArray().Select(parameter => (string)parameter["name"]).ShouldBe(["page", "page[size]", "min", "max"]);
        ((string)document["paths"]["/odd/custom"]["get"]["parameters"][2]["schema"]["type"]).ShouldBe("array");
        document["paths"]["/odd/holder"].ToJsonString().ShouldNotContain("parameters");
    }

    protected abstract void Register(IServiceCollection services);

    protected abstract string Map(WebApplication app);

    private async Task<JsonNode> GenerateAsync(Type[] controllers, params string[] settings)
    {
        var path = "";
        await using var app = await TestApp.StartAsync(
            controllers,
            mvc => Register(mvc.AddQueryBinding().Services.AddEndpointsApiExplorer()),
            host =>
            {
                host.MapGet("/minimal", (Query<Models.Record.Bounds> bounds, Query<PageRequest> page, int other) => other);
                path = Map(host);
            },
            settings);
        var answer = await app.GetAsync(path);
        answer.Status.ShouldBe(200, answer.Text);
        return answer.Body;
    }

    private JsonNode Operation(string path) => _document["paths"][path].ShouldNotBeNull(string.Join(' ', _document["paths"].AsObject().Select(item => item.Key)))["get"];

    private string Names(string path) => string.Join(' ', Operation(path)["parameters"].AsArray().Select(parameter => (string)parameter["name"]));

    public class Declared(
        [FromRoute] long id,
        [FromHeader(Name = "Trace")] string? trace,
        [FromQuery(Name = "s"), Microsoft.AspNetCore.Mvc.ModelBinding.BindRequired, Range(1, 5), Display(Description = "How many.")] int stars,
        [RegularExpression("[a-z]+")] string name)
    {
        public long Id { get; } = id;
        public string? Trace { get; } = trace;
        public int Stars { get; } = stars;
        public string Name { get; } = name;
        [MaxLength(2)] public State[] States { get; init; } = [State.BestRated];
        public Guid Token { get; init; } = Guid.NewGuid();
        public int Doubled => Stars * 2;
        public List<int> Computed => [Stars];
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("declared/{id}")] public int Get([FromQuery] Declared model) => model.Stars;
        [HttpGet("prefixed")] public int? Get([FromQuery(Name = "m")] Models.Record.Bounds bounds) => bounds.Min;
        [HttpGet("twice/{a}/{b}")] public int Get([FromMatrix(Name = "q", Segment = "a")] int one, [FromMatrix(Name = "q", Segment = "b")] int other) => one + other;
        [HttpGet("merged"), MatchQuery("as=text")] public string[] Text() => [];
        [HttpGet("merged")] public int Number() => 1;
    }
}
