using System.ComponentModel.DataAnnotations;
using System.Text;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Commands;

public class FromRequestTests
{
    private const int Limit = 200;
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await TestApp.StartAsync<Api>($"MaxJsonBodyLength={Limit}", "FieldMarkers=true");

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task A_form_and_JSON_give_the_same_command()
    {
        const string Expected = """{"id":5,"title":"New","dryRun":true,"states":["BackOrder"]}""";

        var json = await _app.PostJsonAsync("/posts/5?dryRun=true", """{"title":"New","states":["BACK_ORDER"]}""");
        var form = await _app.PostFormAsync("/posts/5?dryRun=true", "title=New&states[]=BACK_ORDER");

        json.ShouldBeJson(Expected);
        form.ShouldBeJson(Expected);
    }

    [Test]
    public async Task The_body_wins_over_the_query()
    {
        var answer = await _app.PostJsonAsync("/posts/5?title=Query&states=Hello", """{"title":"Body"}""");

        answer.ShouldBeJson("""{"id":5,"title":"Body","states":["Hello"]}""");
    }

    [Test]
    public async Task A_guard_and_a_source_keep_the_body_out()
    {
        var answer = await _app.PostJsonAsync("/posts/5", """{"title":"New","dryRun":true,"owner":"eve"}""");

        answer.ShouldBeJson("""{"id":5,"title":"New"}""");
    }

    [Test]
    public async Task Only_the_route_sets_a_variable(
        [Values("/posts/5", "/mutable/5", "/json-name/5", "/wrapped/5", "/optional")] string path,
        [Values("id", "ID", "old", "id[]", "id.value", "command.id", "!id", "key")] string key
    )
    {
        var expected = path == "/optional" ? null : "5";

        Answer[] answers =
        [
            await _app.PostJsonAsync($"{path}?{key}=9", $$"""{"title":"a","{{key}}":9}"""),
            await _app.PostFormAsync(path, $"title=a&{key}=9"),
        ];

        answers
            .Select(answer => (answer.Status, answer.Body["id"]?.ToJsonString()))
            .ShouldAllBe(answer => answer.Status == 200 && answer.Item2 == expected);
    }

    [Test]
    public async Task Only_the_route_sets_what_JSON_ignores()
    {
        var answer = await _app.PostJsonAsync("/ignored/5?isAdmin=true", """{"isAdmin":true,"inner":{"isAdmin":true}}""");

        answer.ShouldBeJson("""{"id":5,"isAdmin":false,"inner":false}""");
    }

    [Test]
    public async Task The_body_is_left_to_a_parameter_that_asks_for_it()
    {
        var answer = await _app.PostJsonAsync("/beside/5", """{"first_name":"Kit"}""");

        answer.ShouldBeJson("""{"id":5,"given":"Kit"}""");
    }

    [Test]
    public async Task The_body_has_the_JSON_names_of_the_app()
    {
        var answer = await _app.PostJsonAsync("/named", """{"first_name":"Kit","rows":[{"first_name":"Eve"}]}""");

        answer.ShouldBeJson("""{"first_name":"Kit","rows":[{"first_name":"Eve"}]}""");
    }

    [TestCase("{}", "title", "required")]
    [TestCase("", "title", "required")]
    [TestCase("""{"title":"a","states":["nope"]}""", "states", "nope")]
    [TestCase("""{"title":""", "*", "not valid JSON")]
    [TestCase("[1]", "*", "must be a JSON object")]
    public async Task A_bad_body_is_refused(string body, string key, string words)
    {
        var answer = await _app.PostJsonAsync("/posts/5", body);

        answer.ShouldRefuse(key, words);
    }

    [Test]
    public async Task A_body_over_the_limit_is_refused([Values] bool isChunked)
    {
        var body = new StringContent($$"""{"title":"{{new string('a', Limit)}}"}""", null, "application/json");

        var answer = await _app.SendAsync(HttpMethod.Post, "/posts/5", body, isChunked ? ["Transfer-Encoding: chunked"] : []);

        answer.ShouldRefuse("*", $"more than {Limit} bytes");
    }

    [TestCase("utf-8")]
    [TestCase("utf-16")]
    public async Task A_byte_order_mark_is_read(string charset)
    {
        var encoding = Encoding.GetEncoding(charset);
        var body = new ByteArrayContent([.. encoding.GetPreamble(), .. encoding.GetBytes("""{"title":"é"}""")]);
        body.Headers.ContentType = new("application/json");

        var answer = await _app.SendAsync(HttpMethod.Post, "/posts/5", body);

        answer.ShouldBeJson("""{"id":5,"title":"é"}""");
    }

    [Test]
    public async Task Another_content_type_is_a_415()
    {
        var answer = await _app.SendAsync(HttpMethod.Post, "/posts/5", new StringContent("<title/>", null, "text/xml"));

        answer.Status.ShouldBe(415);
    }

    [TestCase("UnknownKeys=Reject")]
    [TestCase("Scopes:0:Match=*", "Scopes:0:UnknownKeys=Reject")]
    public async Task An_unknown_member_of_the_body_can_be_rejected(params string[] settings)
    {
        await using var app = await TestApp.StartAsync<Api>(settings);

        var known = await app.PostJsonAsync("/posts/5", """{"id":5,"title":"a"}""");
        var unknown = await app.PostJsonAsync("/posts/5", """{"title":"a","stats":[]}""");

        known.Status.ShouldBe(200, known.Text);
        unknown.ShouldRefuse("stats", "not known");
    }

    public record Rename(
        [KeyAlias("old")] int? Id,
        [Required] string Title,
        [FromQuery] bool? DryRun,
        List<State>? States,
        [BindNever] string? Owner
    );

    public class Mutable
    {
        [JsonPropertyName("key")]
        public int Id { get; set; }
        public string? Title { get; set; }
    }

    public class Ignoring
    {
        [JsonIgnore]
        public int Id { get; set; }

        [JsonIgnore]
        public bool IsAdmin { get; set; }
        public Ignoring? Inner { get; set; }
    }

    public readonly record struct PostId(int Value);

    public record Wrapped(PostId Id, string? Title);

    public record Named([property: JsonPropertyName("first_name")] string? Given, List<Named>? Rows = null);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("posts/{id}"), HttpPost("optional/{id?}")]
        public object Post([FromRequest] Rename command) => command;

        [HttpPost("ignored/{id}")]
        public object Post([FromRequest] Ignoring command) =>
            new
            {
                command.Id,
                command.IsAdmin,
                Inner = command.Inner?.IsAdmin,
            };

        [HttpPost("beside/{id}")]
        public object Post([FromRequest] Mutable command, [FromBody] Named body) => new { command.Id, body.Given };

        [HttpPost("mutable/{id}"), HttpPost("json-name/{key}")]
        public object Post([FromRequest] Mutable command) => new { command.Id };

        [HttpPost("wrapped/{id}")]
        public object Post([FromRequest] Wrapped command) => new { Id = command.Id.Value };

        [HttpPost("named")]
        public object Post([FromRequest] Named command) => command;
    }
}
