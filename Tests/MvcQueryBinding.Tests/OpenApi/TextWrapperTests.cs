namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>A wrapper of a string is described as a string, so it has to take whatever a string takes.</summary>
public class TextWrapperTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() => _app = await TestApp.StartAsync<Api>();

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [Test]
    public async Task JSON_that_does_not_name_the_member_is_text(
        [Values("parameter?sku", "member?sku", "element?skus[0]", "entry?skus[a]")] string target,
        [Values("""{"a":1}""", """{"a":{"text":"x"}}""", """{"a":""", "{}")] string text
    )
    {
        var answer = await _app.GetAsync($"/{target}={Uri.EscapeDataString(text)}");

        answer.Text.ShouldBe(text);
    }

    [TestCase("parameter?sku=[]", "[]")]
    [TestCase("""parameter?sku={"a":1,"TEXT":"x"}""", "x")]
    [TestCase("""member?sku={"text":"x"}""", "x")]
    [TestCase("""element?skus=[{"text":"x"}]""", "x")]
    public async Task Only_JSON_that_names_the_member_is_the_wrapper(string target, string expected)
    {
        var answer = await _app.GetAsync($"/{target}");

        answer.Text.ShouldBe(expected);
    }

    [Test]
    public async Task Broken_JSON_that_names_the_member_is_refused()
    {
        var answer = await _app.GetAsync("""/member?sku={"text":"x",""");

        answer.Status.ShouldBe(400);
    }

    public record struct Sku(string Text);

    public record Line(Sku Sku, int? Qty);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("parameter")]
        public string Parameter([FromQuery] Sku sku) => sku.Text;

        [HttpGet("member")]
        public string Member([FromQuery] Line line) => line.Sku.Text;

        [HttpGet("element")]
        public string Element([FromQuery] List<Sku> skus) => skus.Single().Text;

        [HttpGet("entry")]
        public string Entry([FromQuery] Dictionary<string, Sku> skus) => skus["a"].Text;
    }
}
