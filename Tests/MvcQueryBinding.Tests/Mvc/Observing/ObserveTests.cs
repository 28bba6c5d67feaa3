using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Extensions.Logging;

namespace MvcQueryBinding.Tests.Observing;

public class ObserveTests
{
    [TestCase("/basket?ids=1&ids=2&tags=a&price.min=1&lines[0].sku=a&meta[k]=1&junk[]=1", "")]
    [TestCase("/basket?ids=x", "")]
    [TestCase("/basket", "")]
    [TestCase("/basket?ids[]=1&price[min]=2", "gained")]
    [TestCase("/basket?basket[ids][]=1", "gained")]
    [TestCase("/basket?lines[0].sku=a&lines[2].sku=b", "gained")]
    [TestCase("/basket?tags=a,b", "changed")]
    [TestCase("/basket?tags=a,b&ids[]=1", "changed gained")]
    [TestCase("/basket?day=02.01.2024&ids[]=1", "gained refused")]
    [TestCase("/basket?ids[]=1&ids[]=2&ids[]=3", "refused")]
    [TestCase("/basket?lines[0].qty=1&lines[2].qty=99", "gained refused")]
    [TestCase("/basket?lines[0].qty=1&lines[0].sku=a&lines[1].qty=2&lines[1][sku]=b", "gained")]
    [TestCase("/basket?lines[0].tags=x,y&lines[2].sku=b", "changed gained")]
    [TestCase("/update?lines[0][qty]=99", "gained refused")]
    [TestCase("/basket?gift=on", "accepted")]
    [TestCase("/basket?gift=on&day=02.01.2024", "accepted refused")]
    [TestCase("/required?ids[]=1", "accepted")]
    [TestCase("/defaulted", "changed")]
    [TestCase("/two?a[]=1&b[]=2", "gained")]
    [TestCase("/route/a,b", "changed")]
    [TestCase("/update?ids=1&price.min=2", "")]
    [TestCase("/update?ids[]=1", "gained")]
    [TestCase("/update?tags=a,b", "changed")]
    [TestCase("/property?kept[]=1", "gained")]
    public async Task The_action_gets_what_stock_MVC_gives_and_each_kind_of_difference_counts_once(string target, string kinds)
    {
        await using var stock = await TestApp.StartAsync([typeof(Api)], _ => { });
        await using var app = await StartAsync();
        using var counts = new DifferenceCounts(app);

        var answer = await app.GetAsync(target);

        answer.ShouldBe(await stock.GetAsync(target));
        counts.Kinds.ShouldBe(kinds);
    }

    [TestCase("tags=a,b&ids[]=1&price[min]=2&meta[k]=1", "")]
    [TestCase("ids[0]=1&ids[2]=2", "gained")]
    public async Task A_form_is_compared_too(string form, string kinds)
    {
        await using var app = await StartAsync();
        using var counts = new DifferenceCounts(app);

        await app.PostFormAsync("/basket", form);

        counts.Kinds.ShouldBe(kinds);
    }

    [Test]
    public async Task A_model_that_stock_MVC_cannot_create_still_fails_and_counts_as_accepted()
    {
        await using var app = await StartAsync();
        using var counts = new DifferenceCounts(app);

        var answer = await app.GetAsync("/immutable?size=1");

        answer.Status.ShouldBe(500);
        counts.Kinds.ShouldBe("accepted");
    }

    [Test]
    public async Task An_unknown_key_that_would_be_rejected_counts_as_refused()
    {
        await using var app = await StartAsync("UnknownKeys=Reject");
        using var counts = new DifferenceCounts(app);

        await app.GetAsync("/basket?ids=1");
        var answer = await app.GetAsync("/basket?trem=x");

        answer.Text.ShouldContain("\"isValid\":true");
        counts.Kinds.ShouldBe("refused");
    }

    [Test]
    public async Task Nothing_is_changed_and_none_of_the_apps_code_for_binding_or_validation_runs_twice()
    {
        await using var app = await StartAsync();

        var answer = await app.GetAsync("/careful?shared[min]=5&usual[]=1&checked=1");

        answer.ShouldBeJson("""{"calls":2,"usual":0}""");
        app.Logs.Lines.ShouldContain(line => line.Contains("careful.Stamp is not compared", StringComparison.Ordinal));
    }

    [Test]
    public async Task The_log_lines_are_those_of_the_manual()
    {
        await using var app = await StartAsync();
        var manual = Repository.Read("docs/existing-apps.md");

        foreach (var query in new[] { "lines[7][qty]=2", "tags=secret,b", "day=02.01.2024", "gift=on" })
        {
            await app.GetAsync($"/basket?{query}");
        }

        var lines = LinesOf(app);
        lines.Select(line => line.Split(':')[0]).ShouldBe(["Information", "Warning", "Warning", "Information"]);
        foreach (var line in lines)
        {
            manual.ShouldContain(line.Split("(MvcQueryBinding.Tests): ")[1]);
        }
    }

    [Test]
    public async Task What_is_logged_and_counted_does_not_grow_with_the_keys_that_are_sent()
    {
        await using var app = await StartAsync();
        using var counts = new DifferenceCounts(app);

        await Parallel.ForAsync(0, 500, async (i, _) =>
            await app.GetAsync($"/basket?lines[{i + 1}][qty]=1&ranges[k{i}][qty]=1&x{i}=1")
        );

        counts.Measurements.Count.ShouldBe(500);
        counts.Measurements.Select(tags => string.Join(' ', tags)).Distinct().ShouldHaveSingleItem();
        LinesOf(app).Select(line => line.Split('\'')[1]).ShouldBe(["lines[*][qty]", "ranges[*][qty]"], ignoreOrder: true);
    }

    [Test]
    public async Task A_prefix_that_may_come_from_the_request_is_masked()
    {
        await using var app = await StartAsync();

        await app.GetAsync("/update?prefix=users[secret]&users[secret].tags=a,b");

        LinesOf(app).ShouldHaveSingleItem().ShouldContain("Basket.Tags would be changed for the key '*.tags'.");
    }

    [Test]
    public async Task What_has_no_stock_counterpart_works_as_ever()
    {
        await using var app = await StartAsync();

        var answer = await app.GetAsync("/paged?size=5&sort[]=name");

        answer.ShouldBeJson("""{"size":5,"count":1}""");
    }

    private static string[] LinesOf(TestApp app) =>
        [.. app.Logs.Lines.Where(line => line.Contains(" would be ", StringComparison.Ordinal))];

    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(
            [typeof(Api)],
            mvc =>
                mvc.AddQueryBinding().Services.AddLogging(logging => logging.AddFilter("MvcQueryBinding", LogLevel.Information)),
            settings: ["Observe=true", .. settings]
        );

    public class Bounds
    {
        public int? Min { get; set; }
    }

    public class Line
    {
        public string? Sku { get; set; }
        public string[]? Tags { get; set; }

        [Range(0, 9)]
        public int Qty { get; set; }
    }

    public class Basket
    {
        [MaxLength(2)]
        public List<int>? Ids { get; set; }
        public List<string>? Tags { get; set; }
        public List<Line>? Lines { get; set; }
        public Dictionary<string, int>? Meta { get; set; }
        public Dictionary<string, Line>? Ranges { get; set; }
        public Bounds? Price { get; set; }
        public bool? Gift { get; set; }
        public DateTime? Day { get; set; }

        [System.Text.Json.Serialization.JsonIgnore]
        public Guid Nonce { get; set; } = Guid.NewGuid();
    }

    public record Demanding([MinLength(1)] int[] Ids, int Page);

    public class Defaulted
    {
        [DefaultValue(5)]
        public int Size { get; set; }
    }

    public class Immutable(int size)
    {
        public int Size => size;
    }

    public class Careful
    {
        public static Bounds SharedBounds { get; } = new();
        public static List<int> UsualIds { get; } = [];
        public static int Calls { get; set; }

        public Bounds Shared { get; } = SharedBounds;
        public List<int> Usual { get; set; } = UsualIds;

        [ModelBinder(typeof(CountingBinder))]
        public int Stamp { get; set; }

        [Counting]
        public int Checked { get; set; }
    }

    public class Api : ControllerBase
    {
        [BindProperty(SupportsGet = true)]
        public int[]? Kept { get; set; }

        [Route("basket")]
        public object Get(Basket basket) => Answer(basket);

        [HttpGet("required")]
        public object Get(Demanding demanding) => Answer(demanding);

        [HttpGet("defaulted")]
        public object Get(Defaulted defaulted) => Answer(defaulted);

        [HttpGet("immutable")]
        public object Get(Immutable immutable) => Answer(immutable);

        [HttpGet("two")]
        public object Get(int[] a, int[] b) => Answer(new { a, b });

        [HttpGet("route/{names}")]
        public object Get(string[] names) => Answer(names);

        [HttpGet("property")]
        public object Property() => Answer(Kept);

        [HttpGet("careful")]
        public object Get(Careful careful) =>
            new
            {
                Careful.Calls,
                Careful.SharedBounds.Min,
                usual = Careful.UsualIds.Count,
            };

        [HttpGet("paged")]
        public object Get(PageRequest page) => new { page.Size, page.Sort.Count };

        [HttpGet("update")]
        public async Task<object> Update(string? prefix)
        {
            var basket = new Basket
            {
                Ids = [9],
                Gift = true,
                Price = new() { Min = 7 },
            };
            await TryUpdateModelAsync(basket, prefix ?? "");
            return Answer(basket);
        }

        private object Answer(object? model) =>
            new
            {
                model,
                ModelState.IsValid,
                keys = ModelState.Keys.ToArray(),
            };
    }

    private sealed class CountingBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success(++Careful.Calls);
            return Task.CompletedTask;
        }
    }

    private sealed class CountingAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => ++Careful.Calls > 0;
    }
}
