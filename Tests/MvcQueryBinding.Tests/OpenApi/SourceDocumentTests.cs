using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>What all three generators must say of flat commands, cookies, claims, headers, routes and forms.</summary>
[TestFixture("swashbuckle")]
[TestFixture("nswag")]
#if NET10_0_OR_GREATER
[TestFixture("microsoft")]
#endif
public class SourceDocumentTests(string generator)
{
    private const string JsonBody = "application/json";
    private const string FormBody = "multipart/form-data";

    private JsonNode _document;

    [OneTimeSetUp]
    public async Task Generate()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(SourcesApi.Actions)],
            mvc => Register(mvc.AddQueryBinding(SourcesApi.Configure).Services.AddEndpointsApiExplorer()),
            Map,
            [$"CorrectApiExplorer={generator == "nswag"}"]
        );
        var answer = await app.GetAsync($"/{generator}/v1.json");
        answer.Status.ShouldBe(200, answer.Text);
        _document = answer.Body;
    }

    [TestCase("put /commands/{id}", "id:path dryRun:query X-Code:header theme:cookie")]
    [TestCase("post /stock/{id}", "id:path dryRun:query X-Code:header theme:cookie")]
    [TestCase("delete /commands/{id}", "id:path title:query stars:query rows:query dryRun:query X-Code:header theme:cookie")]
    [TestCase("post /envelopes/{id}", "id:path title:query")]
    [TestCase("get /search", "term:query rows:query area.width:query area.height:query Seen:cookie")]
    [TestCase("post /search", "Seen:cookie")]
    [TestCase("get /user", "visit:cookie X-Code:header")]
    [TestCase("get /hex", "colour:query day:header")]
    [TestCase("get /grid", "p:query rows:query by:query")]
    [TestCase("get /days/{day}/{id}", "day:path id:path")]
    [TestCase("get /shelves/{shelf}/{row}", "shelf:path row:path Tags:header")]
    [TestCase("post /photos/{id}", "id:path dryRun:query")]
    [TestCase("post /notes", "top:query Theme:cookie")]
    public void Each_parameter_is_listed_where_it_is_read(string operation, string places)
    {
        // ApiExplorer has no place for a cookie.
        var expected = places
            .Split(' ')
            .Where(place => generator != "nswag" || !place.EndsWith(":cookie", StringComparison.Ordinal));

        var listed = ParametersOf(operation).Select(parameter => $"{parameter["name"]}:{parameter["in"]}");

        listed.ShouldBe(expected, ignoreOrder: true);
    }

    [TestCase("put /commands/{id}", "id", "integer")]
    [TestCase("put /commands/{id}", "X-Code", "integer")]
    [TestCase("get /user", "X-Code", "integer")]
    [TestCase("get /hex", "colour", "string")]
    [TestCase("get /days/{day}/{id}", "id", "integer")]
    [TestCase("get /shelves/{shelf}/{row}", "Tags", "array")]
    public void A_parameter_has_the_type_that_is_sent(string operation, string name, string type)
    {
        var parameter = ParametersOf(operation).Single(one => (string)one["name"] == name);

        var schema = Resolve(parameter["schema"]);

        $"{schema["type"]}".ShouldContain(type);
    }

    [TestCase("put /commands/{id}", JsonBody, "title star_count rows")]
    [TestCase("post /stock/{id}", JsonBody, "title star_count rows")]
    [TestCase("post /attachments/{id}", FormBody, "title file")]
    [TestCase("post /photos/{id}", FormBody, "title file more")]
    [TestCase("post /notes", FormBody, "text")]
    public void The_body_has_the_members_that_come_from_nowhere_else(string operation, string mediaType, string names)
    {
        var members = BodyOf(operation, mediaType)["properties"].AsObject();

        members.Select(member => member.Key).ShouldBe(names.Split(' '));
    }

    [Test]
    public void A_JSON_body_has_its_constraints_and_the_JSON_names_at_every_depth()
    {
        var body = BodyOf("put /commands/{id}", JsonBody);

        var members = body["properties"];
        var row = Resolve(members["rows"]["items"]);

        body["required"].ToJsonString().ShouldBe("""["title"]""");
        ((int)members["title"]["maxLength"]).ShouldBe(9);
        ((double)members["star_count"]["maximum"]).ShouldBe(5);
        row["properties"].AsObject().ShouldHaveSingleItem().Key.ShouldBe("item_no");
    }

    [Test]
    public void Files_are_binary()
    {
        var members = BodyOf("post /photos/{id}", FormBody)["properties"];

        ((string)members["file"]["format"]).ShouldBe("binary");
        ((string)members["more"]["items"]["format"]).ShouldBe("binary");
    }

    [Test]
    public void A_member_that_takes_the_whole_body_is_the_body()
    {
        var body = BodyOf("post /envelopes/{id}", JsonBody);

        $"{body["type"]}".ShouldContain("array");
    }

    [Test]
    public void A_flat_command_has_no_body_in_a_DELETE()
    {
        var operation = Operation("delete /commands/{id}");

        operation["requestBody"].ShouldBeNull();
    }

    [Test]
    public void No_claim_or_guarded_member_is_shown_anywhere([Values("secret", "isAdmin")] string name)
    {
        var text = _document.ToJsonString();

        text.ShouldNotContain(name, Case.Insensitive, text);
    }

    [Test]
    public void The_document_is_valid()
    {
        var parsed = Microsoft.OpenApi.OpenApiDocument.Parse(_document.ToJsonString(), "json");

        parsed.Diagnostic.Errors.ShouldBeEmpty();
    }

    private static void Register(IServiceCollection services)
    {
        services.AddSwaggerGen(options => options.AddQueryBinding());
        services.AddOpenApiDocument();
#if NET10_0_OR_GREATER
        services.AddOpenApi(options => options.AddQueryBinding());
#endif
    }

    private static void Map(WebApplication app)
    {
        app.UseOpenApi(nswag => nswag.Path = "/nswag/{documentName}.json");
        app.UseRouting().UseEndpoints(SourcesApi.Map);
        app.MapSwagger("/swashbuckle/{documentName}.json");
#if NET10_0_OR_GREATER
        app.MapOpenApi("/microsoft/{documentName}.json");
#endif
    }

    private JsonNode Operation(string methodAndPath)
    {
        var words = methodAndPath.Split(' ');
        return _document["paths"][words[1]][words[0]];
    }

    private JsonArray ParametersOf(string operation) => Operation(operation)["parameters"]?.AsArray() ?? [];

    private JsonNode BodyOf(string operation, string mediaType) =>
        Resolve(Operation(operation)["requestBody"]["content"][mediaType]["schema"]);

    private JsonNode Resolve(JsonNode schema)
    {
        if (schema["oneOf"] is JsonArray alternatives)
        {
            return Resolve(alternatives[^1]);
        }

        return schema["$ref"] is { } reference ? _document["components"]["schemas"][$"{reference}".Split('/')[^1]] : schema;
    }
}
