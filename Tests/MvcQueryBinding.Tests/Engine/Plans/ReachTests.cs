using System.ComponentModel;
using Microsoft.Extensions.Logging;

namespace MvcQueryBinding.Tests.Plans;

/// <summary>A request changes nothing but its own model, and gets past no guard.</summary>
public class ReachTests
{
    private static readonly IQueryBinder Binder = QueryBinder.Create();

    [Test]
    public async Task A_default_array_is_never_handed_out_twice()
    {
        var first = await Binder.BindAsync<Defaulted>("");
        first.Model.Ids[0] = 9;

        var second = await Binder.BindAsync<Defaulted>("");

        second.Model.Ids.ShouldBe([1, 2]);
    }

    [Test]
    public async Task An_existing_object_keeps_its_type_and_private_state_or_is_refused()
    {
        var account = new Savings("a", 1);
        account.Pay(5);
        var options = new BindOptions<Account> { Existing = account };

        var noted = await Binder.BindAsync("note=b", options);
        var rebuilt = await Binder.BindAsync("owner=b", options);

        var savings = noted.EnsureValid().ShouldBeOfType<Savings>();
        (savings.Balance, savings.Note, account.Note).ShouldBe((5, "b", null));
        rebuilt.Errors.ShouldHaveSingleItem().Message.ShouldContain("cannot keep what was not sent");
    }

    [TestCase("lines[0].qty=2&lines[0].price=0", """{"lines":[{"price":5,"qty":2}],"limits":{"1":5}}""")]
    [TestCase("lines=&limits=null", """{"lines":[{"price":5,"qty":1}],"limits":{"1":5}}""")]
    [TestCase("limits[01]=0&limits[2]=3", """{"lines":[{"price":5,"qty":1}],"limits":{"1":5,"2":3}}""")]
    public async Task A_disallowed_field_is_neither_set_nor_cleared(string query, string expected)
    {
        var options = new BindOptions<Cart>
        {
            Existing = new()
            {
                Lines = [new() { Qty = 1, Price = 5 }],
                Limits = new() { [1] = 5 },
            },
            DisallowedFields = ["lines.price", "limits[1]"],
        };

        var result = await Binder.BindAsync(query, options);

        Json.Of(result.EnsureValid()).ShouldBe(Json.Sorted(System.Text.Json.Nodes.JsonNode.Parse(expected)));
    }

    [Test]
    public async Task A_field_list_that_another_binder_would_ignore_is_refused()
    {
        var options = new BindOptions<Opaque> { DisallowedFields = ["line.price"] };

        var result = await Binder.BindAsync("line.price=0", options);

        result.Errors.ShouldHaveSingleItem().Message.ShouldContain("as a whole");
    }

    [TestCase("a=1,2,3&b=4,5,6")]
    [TestCase("a=[1,2,3]&b=[4,5,6]")]
    [TestCase("a=1&a=2&a=3&b=4&b=5&b=6")]
    public async Task The_values_of_a_whole_request_are_bounded(string query)
    {
        var binder = QueryBinder.Create(options => options.MaxValues = 5);

        var result = await binder.BindAsync<Lists>(query);

        result.Errors.ShouldContain(error => error.Code == QueryErrorCode.LimitExceeded && error.Message.Contains("5 values"));
    }

    [TestCase("size=-1", "Information", "not negative")]
    [TestCase("size=13", "Warning", "does not accept")]
    public async Task An_exception_of_the_apps_is_logged_with_its_stack(string query, string level, string told)
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc =>
            mvc.AddQueryBinding().Services.AddLogging(logging => logging.AddFilter("MvcQueryBinding", LogLevel.Information))
        );

        var answer = await app.GetAsync($"/picky?{query}");

        answer.ShouldRefuse("*", told);
        answer.Text.ShouldNotContain("secret");
        app.Logs.Lines.ShouldHaveSingleItem()
            .ShouldSatisfyAllConditions(line => line.ShouldStartWith(level), line => line.ShouldContain("Picky..ctor"));
    }

    [TestCase("", 200)]
    [TestCase("other.debug=1", 200)]
    [TestCase("Debug[]=1", 400)]
    [TestCase("flags.debug=1", 400)]
    [TestCase("flags[verbose]=1", 400)]
    [TestCase("""flags={"debug":true}""", 400)]
    [TestCase("a&b&c&d", 400)]
    public async Task A_condition_sees_a_key_wherever_the_binder_would_and_within_the_limits(string query, int status)
    {
        await using var app = await TestApp.StartAsync<Api>("MaxParameters=3");

        var answer = await app.GetAsync($"/quiet?{query}");

        answer.Status.ShouldBe(status);
    }

    [Test]
    public async Task A_link_is_written_under_the_rules_of_its_target_and_never_past_the_last_page()
    {
        await using var app = await TestApp.StartAsync<Api>();

        var answer = await app.GetAsync("/links?size=1&page=2147483645");

        answer.ShouldBeJson("""["/paged?page=2&size=20",null]""");
    }

    [Test]
    public async Task A_required_null_and_a_parsable_record_are_written_as_they_are_read()
    {
        var model = new Written { Term = null, Code = new("AB") };

        var query = QueryWriter.Create().Write(model).Value;
        var readBack = await Binder.BindAsync<Written>(query);

        query.ShouldBe("?term=&code=AB");
        readBack.EnsureValid().Code.Text.ShouldBe("AB");
    }

    public class Defaulted
    {
        [DefaultValue(new[] { 1, 2 })]
        public int[]? Ids { get; set; }
    }

    public class Account(string owner)
    {
        public string Owner => owner;

        public string? Note { get; init; }

        public int Balance { get; private set; }

        public void Pay(int amount) => Balance += amount;
    }

    public class Savings(string owner, int rate) : Account(owner)
    {
        public int Rate => rate;
    }

    public class Item
    {
        public int Qty { get; set; }

        public int Price { get; set; }
    }

    public class Cart
    {
        public List<Item>? Lines { get; set; }

        public Dictionary<int, int>? Limits { get; set; }
    }

    public record Opaque([ModelBinder(typeof(Cases.OddModelsController.SlowBinder))] Item? Line);

    public record Lists(int[]? A, int[]? B);

    public class Picky(int size)
    {
        public int Size { get; } =
            size switch
            {
                < 0 => throw new ArgumentException("A size is not negative."),
                13 => throw new InvalidOperationException("secret"),
                _ => size,
            };
    }

    public record Flags([KeyAlias("verbose")] bool? Debug, int? Page);

    public record Code(string Text)
    {
        public static bool TryParse(string text, out Code code)
        {
            code = new(text);
            return text.All(char.IsAsciiLetterUpper);
        }
    }

    public class Written
    {
        public required string? Term { get; init; }

        public Code? Code { get; init; }
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("picky")]
        public object Get([FromQuery] Picky picky) => picky;

        [HttpGet("quiet"), MatchQuery("!debug")]
        public object Get([FromQuery] Flags flags) => flags;

        [HttpGet("paged")]
        public object Paged([Paging(DefaultSize = 5, OneBased = true)] PageRequest page) => page;

        [HttpGet("links")]
        public string?[] Links(PageRequest page) =>
            [
                Url.ActionWithQuery(nameof(Paged), new PageRequest { Page = 1, Size = 20 }),
                Url.ActionWithQuery(nameof(Links), page.Next()),
            ];
    }
}
