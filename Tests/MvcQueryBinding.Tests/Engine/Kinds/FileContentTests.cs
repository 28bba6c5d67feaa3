using System.Net.Http.Headers;
using System.Text;

namespace MvcQueryBinding.Tests.Kinds;

public class FileContentTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await TestApp.StartAsync<Api>();

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task A_byte_order_mark_wins_over_the_charset(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32", "utf-32BE")] string name
    )
    {
        var encoding = Encoding.GetEncoding(name);

        var answer = await UploadAsync("/text", [.. encoding.Preamble, .. encoding.GetBytes("é€🙂")], "iso-8859-1");

        answer.ShouldBeJson("""{"text":"é€🙂"}""");
    }

    [TestCase("windows-1252", new byte[] { 0xE9, 0x80 }, "é€")]
    [TestCase("\"ISO-8859-1\"", new byte[] { 0xE9 }, "é")]
    [TestCase(null, new byte[] { 0xC3, 0xA9 }, "é")]
    public async Task Otherwise_the_charset_counts_and_then_UTF8(string? charset, byte[] bytes, string expected)
    {
        var answer = await UploadAsync("/text", bytes, charset);

        answer.ShouldBeJson($$"""{"text":"{{expected}}"}""");
    }

    [TestCase(null, "not valid utf-8")]
    [TestCase("klingon", "unknown charset 'klingon'")]
    [TestCase("utf-7", "unknown charset")]
    public async Task Text_that_cannot_be_decoded_is_refused(string? charset, string words)
    {
        var answer = await UploadAsync("/text", [0xE9], charset);

        answer.ShouldRefuse("file", words);
    }

    [Test]
    public async Task Content_is_read_up_to_the_limit()
    {
        var atLimit = await UploadAsync("/bytes", new byte[1 << 20], null);
        var overLimit = await UploadAsync("/bytes", new byte[(1 << 20) + 1], null);

        atLimit.ShouldBeJson("""{"length":1048576}""");
        overLimit.ShouldRefuse("file", "limit is 1048576");
    }

    [Test]
    public async Task A_query_model_still_finds_its_file()
    {
        var answer = await UploadAsync("/mixed?ids[]=1", [1, 2], null);

        answer.ShouldBeJson("""{"ids":[1],"length":2}""");
    }

    private Task<Answer> UploadAsync(string target, byte[] bytes, string? charset)
    {
        var part = new ByteArrayContent(bytes)
        {
            Headers =
            {
                ContentType = MediaTypeHeaderValue.Parse(charset is null ? "text/plain" : $"text/plain; charset={charset}"),
            },
        };
        return _app.SendAsync(HttpMethod.Post, target, new MultipartFormDataContent { { part, "file", "a.txt" } });
    }

    public record Mixed(int[] Ids, IFormFile File);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("text")]
        public object Text([FileContent] string file) => new { text = file };

        [HttpPost("bytes")]
        public object Bytes([FileContent] byte[] file) => new { file.Length };

        [HttpPost("mixed")]
        public object Post([FromQuery] Mixed model) => new { model.Ids, model.File.Length };
    }
}
