namespace MvcQueryBinding.Tests.Validation;

public class ValidationDepthTests
{
    [TestCase(31, 200)]
    [TestCase(32, 500)]
    [TestCase(33, 500)]
    public async Task A_body_is_validated_as_deep_as_in_stock_MVC(int objects, int status)
    {
        await using var apps = await BesideStock.StartAsync<Api>();
        var json = Enumerable.Range(1, objects - 1).Aggregate("""{"stars":3}""", (inner, _) => $$"""{"next":{{inner}}}""");
        using StringContent first = new(json, null, "application/json"),
            second = new(json, null, "application/json");

        var stock = await apps.Stock.SendAsync(HttpMethod.Post, "/body", first);
        var library = await apps.Library.SendAsync(HttpMethod.Post, "/body", second);

        (stock.Status, library.Status).ShouldBe((status, status));
    }

    [Test]
    public async Task A_query_is_validated_as_deep_as_it_binds(
        [Values(30, 31, 32, 33, 63, 64)] int links,
        [Values(3, 9)] int stars
    )
    {
        await using var app = await TestApp.StartAsync<Api>("MaxDepth=65");

        var answer = await app.GetAsync($"/query?{string.Concat(Enumerable.Repeat("next.", links))}stars={stars}");

        answer.Text.ShouldBe(stars == 3 ? "True 0" : "False 1");
    }

    public class Link
    {
        [Range(1, 5)]
        public int? Stars { get; set; }

        public Link? Next { get; set; }
    }

    public class Api : ControllerBase
    {
        [Route("body")]
        public bool Body([FromBody] Link link) => ModelState.IsValid;

        [Route("query")]
        public string Query(Link link) => $"{ModelState.IsValid} {ModelState.ErrorCount}";
    }
}
