using System.ComponentModel.DataAnnotations;

namespace MvcQueryBinding.Tests.Binding;

public class RecursionDepthTests
{
    [TestCase(4, "/sheet?rows[0].name=a", "Rows[0].Name")]
    [TestCase(3, "/rows?rows[0].name=a", "rows[0].Name")]
    [TestCase(3, "/rows?[0].name=a", "[0].Name")]
    public async Task A_low_limit_leaves_the_keys_as_they_are(int limit, string target, string key)
    {
        await using var apps = await StartAsync(limit);

        var (stock, library) = await apps.GetAsync(target);

        stock.Text.ShouldBe(key);
        library.ShouldBe(stock);
    }

    [Test]
    public async Task At_a_low_limit_a_validator_can_still_name_a_member()
    {
        await using var apps = await StartAsync(3);

        (await apps.Library.GetAsync("/chain?next.next.name=bad")).Text.ShouldBe("bad False");
    }

    [Test]
    public async Task A_key_past_a_low_limit_is_an_error_where_stock_MVC_throws([Values(3, 4, 5)] int links)
    {
        await using var apps = await StartAsync(3);

        var (stock, library) = await apps.GetAsync($"/chain?{string.Concat(Enumerable.Repeat("next.", links))}name=a");

        stock.Status.ShouldBe(500);
        library.Text.ShouldBe(" False");
    }

    [Test]
    public async Task A_raised_limit_lets_deeper_keys_in()
    {
        await using var apps = await StartAsync(60, validationDepth: 60);

        var (stock, library) = await apps.GetAsync($"/chain?{string.Concat(Enumerable.Repeat("next.", 45))}name=a");

        stock.Text.ShouldBe("a True");
        library.ShouldBe(stock);
    }

    private static Task<BesideStock> StartAsync(int limit, int validationDepth = 32) =>
        BesideStock.StartAsync<Api>(mvc =>
            mvc.AddMvcOptions(options =>
            {
                options.MaxModelBindingRecursionDepth = limit;
                options.MaxValidationDepth = validationDepth;
            })
        );

    public record Row(string? Name, int? Count);

    public record Sheet(List<Row>? Rows, string? Title);

    public class Link : IValidatableObject
    {
        public string? Name { get; set; }

        public Link? Next { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Name == "bad" ? [new("Not that name.", [nameof(Name)])] : [];
    }

    public class Api : ControllerBase
    {
        [Route("sheet")]
        public string Get(Sheet sheet) => string.Join(' ', ModelState.Keys);

        [Route("rows")]
        public string Get(List<Row> rows) => string.Join(' ', ModelState.Keys);

        [Route("chain")]
        public string Get(Link link) => link.Next is null ? $"{link.Name} {ModelState.IsValid}" : Get(link.Next);
    }
}
