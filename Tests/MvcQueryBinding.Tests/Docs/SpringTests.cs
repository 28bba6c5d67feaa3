using System.Text;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Docs;

/// <summary>One test for each row of docs/spring.md, under the row's name.</summary>
public class SpringTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await TestApp.StartAsync<Api>("FieldMarkers=true");

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("/name?id=abc", """{"fooId":"abc"}""", TestName = "RequestParam_name")]
    [TestCase("/default", """{"id":"test"}""", TestName = "RequestParam_defaultValue")]
    [TestCase("/default?id=", """{"id":"test"}""", TestName = "RequestParam_defaultValue_when_empty")]
    [TestCase("/optional", "{}", TestName = "RequestParam_Optional")]
    [TestCase("/list?id=1,2&id=3", """{"id":[1,2,3]}""", TestName = "RequestParam_List")]
    [TestCase("/map?a=1&a=2&b=3", """{"a":"1","b":"3"}""", TestName = "RequestParam_Map")]
    [TestCase("/multimap?a=1&a=2&b=3", """{"a":["1","2"],"b":["3"]}""", TestName = "RequestParam_MultiValueMap")]
    [TestCase("/model/7?arr[]=HELLO&arr[]=WORLD", """{"id":7,"arr":["Hello","World"]}""", TestName = "ModelAttribute")]
    [TestCase("/date?day=02.01.2024", """{"day":"2024-01-02"}""", TestName = "DateTimeFormat")]
    [TestCase("/converter?code=ab-1", """{"code":"AB-1"}""", TestName = "Converter")]
    [TestCase("/renamed/1", """{"employeeId":"1"}""", TestName = "PathVariable_renamed")]
    [TestCase(
        "/typed/2024-05-01/back_order/1,2",
        """{"day":"2024-05-01","state":"BackOrder","ids":[1,2]}""",
        TestName = "PathVariable_typed"
    )]
    [TestCase("/maybe/3", """{"id":3}""", TestName = "PathVariable_optional")]
    [TestCase("/articles", "{}", TestName = "PathVariable_several_templates")]
    [TestCase("/articles/4", """{"id":4}""", TestName = "PathVariable_several_templates_with_value")]
    [TestCase("/owners/9/pets/2", """{"owner":9,"pet":2}""", TestName = "PathVariable_class_level")]
    [TestCase("/variables/1/ann", """{"id":"1","name":"ann"}""", TestName = "PathVariable_Map")]
    [TestCase("/regex/AB12", """{"code":"AB12"}""", TestName = "PathVariable_regex")]
    [TestCase(
        "/jars/spring-web-5.3.22.jar",
        """{"name":"spring-web","version":"5.3.22","extension":"jar"}""",
        TestName = "PathVariable_several_in_one_segment"
    )]
    [TestCase("/renamed/me", """{"literal":true}""", TestName = "PathVariable_literal_before_variable")]
    [TestCase("/params?mode=full", """{"mode":"full"}""", TestName = "Params")]
    [TestCase("/params", """{"mode":"none"}""", TestName = "Params_negated")]
    [TestCase(
        "/matrix/42;q=11;r=12/pets/21;q=22",
        """{"q":22,"all":{"q":["11","22"],"r":["12"]}}""",
        TestName = "MatrixVariable"
    )]
    [TestCase(
        "/pageable?page=1&sort=a,b,desc",
        """{"page":1,"size":5,"sort":[{"property":"a","direction":"Descending"},{"property":"b","direction":"Descending"}]}""",
        TestName = "Pageable"
    )]
    [TestCase(
        "/link",
        """{"action":"/model/7?arr=Hello","uri":"https://shop.example/search?q=a%26b"}""",
        TestName = "UriComponentsBuilder"
    )]
    [TestCase("/allowed?name=a&role=admin", """{"name":"a"}""", TestName = "DataBinder_allowedFields")]
    [TestCase("/binder?name=a&role=admin", """{"name":"a"}""", TestName = "DataBinder_by_hand_with_disallowedFields")]
    [TestCase(
        "/markers?_subscribed=on&!name=guest",
        """{"name":"guest","subscribed":false}""",
        TestName = "DataBinder_field_markers"
    )]
    public async Task Binds(string target, string expected)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldBeJson(expected);
    }

    [TestCase("/required", "id", TestName = "RequestParam_required")]
    [TestCase("/typed/never/hello/1", "day", TestName = "PathVariable_typed_mismatch")]
    public async Task Refuses(string target, string key)
    {
        var answer = await _app.GetAsync(target);

        answer.ShouldRefuse(key);
    }

    [TestCase("Locale: nb", """{"locale":"nb"}""", TestName = "RequestHeader")]
    [TestCase("Cookie: state=back_order", """{"state":"BackOrder"}""", TestName = "CookieValue")]
    public async Task Binds_from(string header, string expected)
    {
        var answer = await _app.GetAsync("/beyond-the-url", header);

        answer.ShouldBeJson(expected);
    }

    [Test]
    public async Task PathVariable_regex_mismatch()
    {
        var answer = await _app.GetAsync("/regex/12AB");

        answer.Status.ShouldBe(404);
    }

    [Test]
    public async Task DataBinder_requiredFields()
    {
        var answer = await _app.GetAsync("/binder");

        answer.Status.ShouldBe(400);
    }

    [TestCase("UnknownKeys=Reject", "/optional?di=1", "di", TestName = "DataBinder_ignoreUnknownFields")]
    [TestCase("MaxCollectionSize=2", "/list?id=1,2,3", "id", TestName = "DataBinder_autoGrowCollectionLimit")]
    [TestCase("RequireParameters=true", "/list", "id", TestName = "RequestParam_required_by_default")]
    public async Task Refuses_with(string option, string target, string key)
    {
        await using var app = await TestApp.StartAsync<Api>(option);

        var answer = await app.GetAsync(target);

        answer.ShouldRefuse(key);
    }

    [Test]
    public async Task RequestParam_files()
    {
        var form = new MultipartFormDataContent
        {
            { new StringContent("1"), "file", "a.txt" },
            { new StringContent("2"), "more[]", "b.txt" },
            { new StringContent("text"), "notes", "c.txt" },
        };

        var answer = await _app.SendAsync(HttpMethod.Post, "/files", form);

        answer.ShouldBeJson("""{"fileName":"a.txt","count":1,"notes":"text"}""");
    }

    [Test]
    public async Task RequestBody_with_validation_beside_query_parameters()
    {
        Task<Answer> PostAsync(string query, string json) =>
            _app.SendAsync(HttpMethod.Post, $"/body?{query}", new StringContent(json, Encoding.UTF8, "application/json"));

        var valid = await PostAsync("ids[]=1", """{"stars":3}""");
        var bothInvalid = await PostAsync("ids[]=x", """{"stars":9}""");

        valid.ShouldBeJson("""{"stars":3,"ids":[1]}""");
        bothInvalid.ShouldRefuse("stars", "between");
        bothInvalid.ShouldRefuse("ids", "'x'");
    }

    [Test]
    public async Task MockMvc_with_an_omitted_optional_path_variable()
    {
        var answer = await _app.GetAsync("/maybe");

        answer.ShouldBeJson("{}");
    }

    public record Form([FromRoute] int Id, IReadOnlyList<Models.State> Arr);

    public record Account(string? Name, string? Role);

    public record Preferences(string? Name, bool Subscribed = true);

    public record Review([Range(1, 5)] int Stars);

    public record Code(string Text) : IParsable<Code>
    {
        public static Code Parse(string s, IFormatProvider? provider) => new(s.ToUpperInvariant());

        public static bool TryParse(string? s, IFormatProvider? provider, out Code result)
        {
            result = s is null ? null : Parse(s, provider);
            return result is not null;
        }
    }

    [ApiController, Route("owners/{owner:int}")]
    public class Api : ControllerBase
    {
        [HttpGet("/beyond-the-url")]
        public object Beyond([FromHeader] string? locale, [FromCookie] Models.State? state) => new { locale, state };

        [HttpGet("/name")]
        public object Name([FromQuery(Name = "id")] string fooId) => new { fooId };

        [HttpGet("/required")]
        public object Required([BindRequired] int id) => new { id };

        [HttpGet("/default")]
        public object Default(string id = "test") => new { id };

        [HttpGet("/optional")]
        public object Optional(int? id) => new { id };

        [HttpGet("/list")]
        public object List([FromQuery] List<int> id) => new { id };

        [HttpGet("/map")]
        public object Map([FromQuery] Dictionary<string, string> all) => all;

        [HttpGet("/multimap")]
        public object MultiMap([FromQuery] Dictionary<string, string[]> all) => all;

        [HttpPost("/files")]
        public object Files(IFormFile file, List<IFormFile> more, [FileContent] string notes) =>
            new
            {
                file.FileName,
                more.Count,
                notes,
            };

        [HttpGet("/model/{id}")]
        public object Model([FromQuery] Form form) => form;

        [HttpPost("/body")]
        public object Body(Review review, [FromQuery] int[] ids) => new { review.Stars, ids };

        [HttpGet("/date")]
        public object Date([DateFormat("dd.MM.yyyy")] DateOnly day) => new { day };

        [HttpGet("/converter")]
        public object Converter(Code code) => new { code = code.Text };

        [HttpGet("/renamed/{id}")]
        public object Renamed([FromRoute(Name = "id")] string employeeId) => new { employeeId };

        [HttpGet("/renamed/me")]
        public object Literal() => new { literal = true };

        [HttpGet("/typed/{day}/{state}/{ids}")]
        public object Typed(DateOnly day, Models.State state, [FromRoute] int[] ids) =>
            new
            {
                day,
                state,
                ids,
            };

        [HttpGet("/maybe/{id?}")]
        public object Maybe(int? id) => new { id };

        [HttpGet("/articles"), HttpGet("/articles/{id}")]
        public object Articles(int? id) => new { id };

        [HttpGet("pets/{pet}")]
        public object Pet(int owner, int pet) => new { owner, pet };

        [HttpGet("/variables/{id}/{name}")]
        public object Variables([FromRouteVariables] IReadOnlyDictionary<string, string> variables) => variables;

        [HttpGet(@"/regex/{code:regex(^[[A-Z]]+\d+$)}")]
        public object Pattern(string code) => new { code };

        [HttpGet("/jars/{name}-{version}.{extension}")]
        public object Jar(string name, string version, string extension) =>
            new
            {
                name,
                version,
                extension,
            };

        [HttpGet("/params"), MatchQuery("mode=full")]
        public object Full() => new { mode = "full" };

        [HttpGet("/params"), MatchQuery("!mode")]
        public object None() => new { mode = "none" };

        [HttpGet("/matrix/{owner}/pets/{pet}")]
        public object Matrix([FromMatrix(Segment = "pet")] int q, [FromMatrix] Dictionary<string, string[]> all) =>
            new { q, all };

        [HttpGet("/pageable")]
        public object Pageable([Paging(DefaultSize = 5)] PageRequest page) => page;

        [HttpGet("/allowed")]
        public object Allowed([FromQuery, Bind("Name")] Account account) => account;

        [HttpGet("/markers")]
        public object Markers([FromQuery] Preferences preferences) => preferences;

        [HttpGet("/link")]
        public object Link([FromServices] IQueryWriter writer) =>
            new
            {
                action = Url.ActionWithQuery(nameof(Model), new Form(7, [Models.State.Hello])),
                uri = UriHelper.BuildAbsolute(
                    "https",
                    new("shop.example"),
                    path: "/search",
                    query: writer.Write(new { q = "a&b" })
                ),
            };

        [HttpGet("/binder")]
        public async Task<object> Binder([FromServices] IQueryBinder binder) =>
            (
                await binder.BindAsync(
                    Request,
                    new BindOptions<Account> { DisallowedFields = ["role"], RequiredFields = ["name"] }
                )
            ).EnsureValid();
    }
}
