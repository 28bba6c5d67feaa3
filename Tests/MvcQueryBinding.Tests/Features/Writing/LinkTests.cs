using System.Diagnostics.CodeAnalysis;
using Microsoft.AspNetCore.Mvc.Routing;

namespace MvcQueryBinding.Tests.Writing;

public class LinkTests
{
    private TestApp _app;

    [OneTimeSetUp]
    public async Task StartAsync() => _app = await TestApp.StartAsync<Api>();

    [OneTimeTearDown]
    public async Task StopAsync() => await _app.DisposeAsync();

    [TestCase("/zeros", "/zeros?active=false&day=Sunday&min=0")]
    [TestCase("/renamed", "/renamed?f.q=lamp&day=02.01.2024")]
    [TestCase("/other-type", "/zeros?active=false&min=0")]
    [TestCase("/next", "/next?page=2")]
    [TestCase("/nested", "/nested?price.lo=0&price.max=")]
    [TestCase("/sequence", "/sequence?ids=2&ids=3")]
    [TestCase("/subclass", "/subclass?extra=e&term=x&page=1")]
    [TestCase("/merged", "/merged?filter.term=x&filter.page=3")]
    [TestCase("/entries", "/items/5?term=x")]
    public async Task A_model_of_another_type_has_no_defaults_and_goes_by_the_names_of_the_target(string request, string link)
    {
        var written = await LinkAsync(request);

        written.ShouldBe(link);
    }

    [TestCase("/named?f.term=lamp")]
    [TestCase("/tenanted?tenant=a&active=false")]
    [TestCase("/tenanted?tenant=a&ids=1")]
    [TestCase("/two?a.term=x&b.term=y")]
    [TestCase("/items/7?term=x")]
    [TestCase("/optional?term=a/b")]
    [TestCase("/products?page=2")]
    [TestCase("/products/toys?page=2")]
    [TestCase("/loose?mark=\0")]
    [TestCase("/loose?v[a]]=1")]
    [TestCase("/shaped?size=2")]
    public async Task A_link_to_the_bound_model_is_the_request(string request)
    {
        var target = request.Replace("\0", "%00", StringComparison.Ordinal);

        var written = await LinkAsync(target);

        written.ShouldBe(request);
    }

    [TestCase("/trimmed?term=", "/trimmed?term=")]
    [TestCase("/optional/x", "/optional?term=x")]
    [TestCase("""/loose?q={"tags":null}""", "/loose?tags=")]
    [TestCase("""/loose?q={"v":{"a].":1,"b":2}}""", "/loose?v[b]=2")]
    [TestCase("/wide?size=500&sort=secret,name", "/narrow?size=50&sort=name")]
    public async Task What_no_query_can_say_is_written_as_the_nearest_thing(string request, string link)
    {
        var written = await LinkAsync(request);

        written.ShouldBe(link);
    }

    [Test]
    public async Task A_link_is_written_for_the_action_that_answers_get()
    {
        var written = await LinkAsync("/edit?g.term=x");

        written.ShouldBe("/edit?g.term=x");
    }

    [Test]
    public async Task A_constructor_that_refuses_null_does_not_hide_the_default_of_a_blank()
    {
        var result = await QueryBinder.Create().BindAsync<Tenanted>("tenant=a&size=");

        result.EnsureValid().Size.ShouldBe(20);
    }

    [Test]
    public void A_client_writes_by_the_same_rules()
    {
        var model = new
        {
            active = false,
            term = "",
            min = 0,
            none = (int?)null,
        };

        var query = QueryWriter.Create().Write(model);

        query.Value.ShouldBe("?active=false&term=&min=0");
    }

    private async Task<string> LinkAsync(string request)
    {
        var answer = await _app.GetAsync(request);
        answer.Status.ShouldBe(200, answer.Text);
        return Uri.UnescapeDataString(answer.Text);
    }

    public class Plain
    {
        public string Term { get; set; } = "";
        public int Page { get; set; } = 1;
    }

    public class Extended : Plain
    {
        public string? Extra { get; set; }
    }

    public record Bounds([ModelBinder(Name = "lo")] int Min, int? Max = 100);

    public record Priced(Bounds? Price, int Page);

    public record Aliased([FromQuery(Name = "q")] string? Term);

    public record Zeros(bool Active = false, int Min = 0);

    public record Item(int Id, string? Term);

    public record Routed([FromRoute] string? Category, int Page);

    public class Trimmed
    {
        [AllowNull]
        public string Term
        {
            get;
            set => field = value?.Trim() ?? "";
        }
    }

    public class Loose
    {
        public List<string>? Tags { get; set; } = ["new"];
        public object? V { get; set; }
        public char? Mark { get; set; }
    }

    public class Tenanted(string tenant)
    {
        public string Tenant { get; } = tenant ?? throw new ArgumentNullException(nameof(tenant));
        public bool Active { get; init; } = true;
        public int Size { get; init; } = 20;
        public List<int> Ids { get; } = [];
    }

    public abstract record Shape;

    public record Circle(int Radius) : Shape;

    public class Shaped(Shape? shape, int size)
    {
        public Shape Shape { get; } = shape ?? new Circle(1);
        public int Size => size;
    }

    public class Api : ControllerBase
    {
        [HttpGet("zeros")]
        public string Defaults(bool active = true, DayOfWeek? day = null, int min = 5, int? limit = 10, int? skip = null) =>
            Link(
                new
                {
                    active = false,
                    day = DayOfWeek.Sunday,
                    min = 0,
                    limit = (int?)null,
                    skip = (int?)null,
                }
            );

        [HttpGet("renamed")]
        public string Renamed([FromQuery(Name = "f")] Aliased filter, [DateFormat("dd.MM.yyyy")] DateOnly? day) =>
            Link(new { Term = "lamp", day = new DateOnly(2024, 1, 2) });

        [HttpGet("other-type")]
        public string OtherType() => Url.ActionWithQuery(nameof(Defaults), new Zeros());

        [HttpGet("next")]
        public string Next([FromQuery] Plain q) => Link(new { q.Term, page = q.Page + 1 });

        [HttpGet("nested")]
        public string Nested([FromQuery] Priced q) => Link(new { price = new { min = 0, max = (int?)null } });

        [HttpGet("sequence")]
        public string Sequence(int[] ids) => Link(new { ids = Enumerable.Range(1, 2).Select(id => id + 1) });

        [HttpGet("subclass")]
        public string Subclass([FromQuery] Plain q, string? extra) => Link(new Extended { Term = "x", Extra = "e" });

        [HttpGet("merged")]
        public string Merged([FromQuery] Plain filter, string? term) =>
            Link(new Plain { Term = "x", Page = 2 }, new { page = 3 });

        [HttpGet("entries")]
        public string Entries() =>
            Url.ActionWithQuery(nameof(Items), new Dictionary<string, object> { ["id"] = 5, ["term"] = "x" });

        [HttpGet("optional/{term?}")]
        public string Optional(Plain q) => Link(q);

        [HttpGet("named")]
        public string Named([FromQuery(Name = "f")] Plain q) => Link(q);

        [HttpGet("tenanted")]
        public string Tenant([FromQuery] Tenanted q) => Link(q);

        [HttpGet("two")]
        public string Two([FromQuery] Plain a, [FromQuery] Plain b) => Link(a, b);

        [HttpGet("items/{id}")]
        public string Items(Item item) => Link(item);

        [HttpGet("products/{category?}")]
        public string Products([FromQuery] Routed q) => Link(q);

        [HttpGet("trimmed")]
        public string Trim([FromQuery] Trimmed q) => Link(q);

        [HttpGet("loose")]
        public string Any([FromQuery] Loose q) => Link(q);

        [HttpGet("shaped")]
        public string WithShape([FromQuery] Shaped q) => Link(q);

        [HttpGet("wide")]
        public string Wide(PageRequest page) => Url.ActionWithQuery(nameof(Narrow), page);

        [HttpGet("narrow")]
        public int Narrow([Paging(MaxSize = 50, Sortable = ["name"])] PageRequest page) => page.Size;

        [HttpPost("edit"), ActionName("Edit")]
        public string Save([FromQuery(Name = "p")] Plain q) => q.Term;

        [HttpGet("edit")]
        public string Edit([FromQuery(Name = "g")] Plain q) => Link(q);

        private string Link(params object[] models) => Url.ActionWithQuery(new UrlActionContext(), QueryStyle.Repeated, models);
    }
}
