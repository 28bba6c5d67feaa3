using Microsoft.AspNetCore.OutputCaching;

namespace MvcQueryBinding.Tests.Configuration;

public class QueryCultureTests
{
    private const string German = "Accept-Language: de-DE";
    private const string American = "Accept-Language: en-US";
    private TestApp _app;

    [OneTimeSetUp]
    public async Task Start() =>
        _app = await TestApp.StartAsync(
            [typeof(Api)],
            mvc => mvc.AddQueryBinding().Services.AddOutputCache(),
            app => app.UseRequestLocalization("en-US", "de-DE").UseOutputCache(),
            ["QueryCulture=Request", "UnknownKeys=Reject"]
        );

    [OneTimeTearDown]
    public async Task Stop() => await _app.DisposeAsync();

    [TestCase(German, "day=02.01.2024&price=1,5")]
    [TestCase(American, "day=1/2/2024&price=1.5")]
    [TestCase(German, "day=2024-01-02&price=1.5&__Invariant=price")]
    public async Task A_query_is_read_in_the_culture_of_its_request(string culture, string query)
    {
        var answer = await _app.GetAsync($"/offers?{query}", culture);

        answer.ShouldBeJson("""{"day":"2024-01-02","price":1.5}""");
    }

    [Test]
    public async Task The_decimal_mark_of_another_culture_is_refused()
    {
        var answer = await _app.GetAsync("/offers?price=1.5", German);

        answer.ShouldRefuse("price");
    }

    [Test]
    public async Task A_link_means_the_same_in_every_culture()
    {
        var link = await _app.GetAsync("/link", American);

        var answer = await _app.GetAsync(link.Text, German);

        answer.ShouldBeJson("""{"day":"2024-01-02","price":1.5}""");
    }

    [Test]
    public async Task A_cache_keeps_cultures_apart()
    {
        var german = await _app.GetAsync("/offers?day=03/04/2024", German);
        var american = await _app.GetAsync("/offers?day=03/04/2024", American);

        german.ShouldBeJson("""{"day":"2024-04-03"}""");
        american.ShouldBeJson("""{"day":"2024-03-04"}""");
    }

    public record Offer(DateOnly? Day, decimal? Price);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("offers"), OutputCache]
        public object Get([FromQuery] Offer offer) => offer;

        [HttpGet("link")]
        public string? Link() => Url.ActionWithQuery(nameof(Get), new Offer(new(2024, 1, 2), 1.5m));
    }
}
