using System.Net.Mail;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Sources;

public class CookieAndHeaderTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding(options => options.AddParser(text => new MailAddress(text)))
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase("/cookies", "Cookie: state=BACK_ORDER; ids=1%2C2", """{"state":"BackOrder","seen":[1,2],"size":20}""")]
    [TestCase("/cookies?state=Hello&ids=1&seen=1&size=3", "Cookie: other=1", """{"seen":[],"size":20}""")]
    [TestCase("/headers", "X-Locale: nb", """{"locale":{"value":"nb"}}""")]
    [TestCase("/headers", "State: back-order", """{"state":"BackOrder"}""")]
    [TestCase("/headers", "From: kit@x.example", """{"host":"x.example"}""")]
    [TestCase("/headers?value=nb&state=Hello&from=a@x.example", "Other: 1", "{}")]
    [TestCase("/member?term=a&locale=en", "Locale: nb", """{"locale":{"value":"nb"},"term":"a"}""")]
    public async Task A_value_comes_from_its_source_alone(string target, string header, string expected)
    {
        var answer = await _app.GetAsync(target, header);

        answer.ShouldBeJson(expected);
    }

    [TestCase("/cookies", "Cookie: state=nope", "state", "nope")]
    [TestCase("/cookies", "Cookie: size=500", "size", "between")]
    [TestCase("/headers", "State: nope", "*", "nope")]
    [TestCase("/headers", "From: nope", "from", "nope")]
    public async Task A_bad_value_is_refused_by_name(string target, string header, string key, string words)
    {
        var answer = await _app.GetAsync(target, header);

        answer.ShouldRefuse(key, words);
    }

    [TestCase("Weight: 2,75")]
    [TestCase("Weight: x")]
    [TestCase("Weight: null")]
    [TestCase("Language: nb")]
    [TestCase("State: Hello,World")]
    [TestCase("Ids: 1, 2")]
    [TestCase("Ids: 1,x")]
    public async Task Other_headers_get_the_answer_of_stock_MVC(string header)
    {
        await using var apps = await BesideStock.StartAsync<PlainApi>();

        var stock = await apps.Stock.GetAsync("/", header);
        var library = await apps.Library.GetAsync("/", header);

        library.WithoutTraceId().ShouldBe(stock.WithoutTraceId());
    }

    public record Wishes(string? Language);

    public class Headers
    {
        [FromHeader]
        public string? Language { get; set; }
    }

    public record Locale(string Value);

    public record Search([FromHeader] Locale? Locale, string? Term);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("cookies")]
        public object Get(
            [FromCookie] State? state,
            [FromCookie(Name = "ids")] int[] seen,
            [FromCookie, Range(1, 50)] int size = 20
        ) =>
            new
            {
                state,
                seen,
                size,
            };

        [HttpGet("headers")]
        public object Get(
            [FromHeader(Name = "X-Locale")] Locale? locale,
            [FromHeader] State? state,
            [FromHeader] MailAddress? from
        ) =>
            new
            {
                locale,
                state,
                from?.Host,
            };

        [HttpGet("member")]
        public object Get([FromQuery] Search search) => search;
    }

    [ApiController]
    public class PlainApi : ControllerBase
    {
        [HttpGet("/")]
        public object Get(
            [FromHeader] decimal? weight,
            [FromHeader] State? state,
            [FromHeader] int[]? ids,
            [FromHeader] Wishes? wishes,
            [FromHeader] Headers? headers
        ) =>
            new
            {
                weight,
                state,
                ids,
                wishes,
                headers,
            };
    }
}
