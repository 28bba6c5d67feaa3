using System.Text.Json.Serialization;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

public class HiddenMemberTests
{
    [Test]
    public async Task A_member_that_is_ignored_or_filtered_out_is_in_no_JSON(
        [ValueSource(typeof(Generator), nameof(Generator.WithPackage))] string generator
    )
    {
        static void RemoveMargin(OpenApiSchema schema, Type type) => schema.Properties?.Remove("margin");

        var document = await new Generator(generator) { SchemaFilter = RemoveMargin }.GenerateAsync<Rows>();

        ((string)document.Parameter("/rows", "lines")["example"]).ShouldBe("""[{"qty":1}]""");
        document.Members(document.Body("/orders")).ShouldBe("lines note");
        document.ToJsonString().ShouldNotContain("cost");
        document.ToJsonString().ShouldNotContain("margin");
    }

    [Test]
    public async Task A_flat_command_takes_an_ignored_member_from_the_route_alone(
        [ValueSource(typeof(Generator), nameof(Generator.All))] string generator
    )
    {
        var document = await new Generator(generator).GenerateAsync<Commands>();

        document.Names("/find/{id}").Split(' ').ShouldBe(["id", "post", "title", "trace"], ignoreOrder: true);
        document.Members(document.Body("/change/{id}")).ShouldBe("post_no title");
        document.ToJsonString().ShouldNotContain("secret");
    }

    [Test]
    public async Task A_route_variable_may_have_the_JSON_name_of_a_member(
        [ValueSource(typeof(Generator), nameof(Generator.All))] string generator
    )
    {
        var document = await new Generator(generator).GenerateAsync<Commands>();

        $"{document.Parameter("/posts/{post_no}", "post_no")["schema"]["type"]}".ShouldContain("integer");
        document.Members(document.Body("/posts/{post_no}")).ShouldBe("title");
    }

    [Test]
    public async Task A_claim_is_not_listed_in_a_stock_or_observed_action(
        [ValueSource(typeof(Generator), nameof(Generator.All))] string generator,
        [Values] bool observes
    )
    {
        var document = await new Generator(generator) { Settings = [$"Observe={observes}"] }.GenerateAsync<Claims>();

        document.Names("/stock").ShouldBe("Term", StringCompareShould.IgnoreCase);
        document.ToJsonString().ShouldNotContain("secret");
    }

    public class Row
    {
        public int Qty { get; set; }

        [JsonIgnore]
        public int Cost { get; set; }

        public int Margin { get; set; }
    }

    public record Order(List<Row>? Lines, string? Note, int? Margin);

    public record Sheet(List<Row>? Lines, Dictionary<string, Row[]>? Groups);

    public record Audit(string? By, int? Level);

    public record Command(
        [property: JsonIgnore] int Id,
        [property: JsonPropertyName("post_no")] int Post,
        string? Title,
        [property: JsonIgnore] bool SecretFlag,
        [property: JsonIgnore] Audit? SecretAudit,
        [property: JsonIgnore, FromHeader(Name = "trace")] string? Trace
    );

    public record Search(string? Term, [FromClaim("sub")] string? Secret);

    public class Form
    {
        public string? Term { get; set; }

        [FromClaim("sub")]
        public string? Secret { get; set; }
    }

    [ApiController]
    public class Rows : ControllerBase
    {
        [HttpGet("rows")]
        public int Get([FromQuery] Sheet sheet) => 0;

        [HttpPost("orders")]
        public int Post([FromRequest] Order order) => 0;
    }

    [ApiController]
    public class Commands : ControllerBase
    {
        [HttpGet("find/{id}"), HttpPost("change/{id}"), HttpPost("posts/{post_no}")]
        public int Change([FromRequest] Command command) => 0;
    }

    [ApiController]
    public class Claims : ControllerBase
    {
        [HttpGet("stock"), StockBinding]
        public int Stock([FromQuery] Search search, [FromClaim("sub")] string? secret) => 0;

        [HttpPost("form"), StockBinding]
        public int Post([FromForm] Form form) => 0;

        [HttpGet("observed")]
        public int Observed([FromQuery] Search search, [FromQuery(Name = "f")] Form form) => 0;
    }
}
