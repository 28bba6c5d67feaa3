using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>What the app or the generator has said of a parameter outlives its correction.</summary>
[TestFixtureSource(typeof(Generator), nameof(Generator.WithPackage))]
public class KeptDetailTests(string generator)
{
    [Test]
    public async Task A_parameter_with_content_is_left_alone([Values("Lines", "Top")] string name)
    {
        void GiveContent(OpenApiOperation operation, ApiDescription action)
        {
            foreach (var parameter in (operation.Parameters ?? []).OfType<OpenApiParameter>().Where(one => one.Name == name))
            {
                parameter.Content = new Dictionary<string, OpenApiMediaType>
                {
                    ["application/json"] = new() { Schema = parameter.Schema },
                };
                parameter.Schema = null;
            }
        }

        var document = await new Generator(generator) { OperationFilter = GiveContent }.GenerateAsync<Api>();

        var parameter = document.Parameter("/basket", name);
        parameter["content"].ShouldNotBeNull();
        parameter["schema"].ShouldBeNull();
        parameter["example"].ShouldBeNull();
    }

    [Test]
    public async Task A_matrix_path_keeps_its_place_summary_and_shared_parameters()
    {
        static void Annotate(OpenApiDocument document)
        {
            var item = (OpenApiPathItem)document.Paths["/cars/{id}"];
            item.Summary = "One car.";
            item.Parameters =
            [
                new OpenApiParameter
                {
                    Name = "tenant",
                    In = ParameterLocation.Header,
                    Schema = new OpenApiSchema(),
                },
            ];
        }

        var document = await new Generator(generator) { DocumentFilter = Annotate }.GenerateAsync<Api>();

        var item = document["paths"]["/cars/{id};q={q}"];
        document.Paths().ShouldBe(["/basket", "/cars/{id};q={q}", "/orders"]);
        ((string)item["summary"]).ShouldBe("One car.");
        ((string)item["parameters"][0]["name"]).ShouldBe("tenant");
    }

    [TestCase("/basket", "order")]
    [TestCase("/basket", "others")]
    [TestCase("/orders", "id")]
    public async Task A_wrapper_keeps_the_schema_that_the_app_mapped_it_to(string path, string name)
    {
        static void Map(OpenApiSchema schema, Type type)
        {
            if ((Nullable.GetUnderlyingType(type) ?? type) == typeof(OrderNumber))
            {
                (schema.Type, schema.Format, schema.Properties, schema.Required) = (JsonSchemaType.String, "order", null, null);
            }
        }

        var app = new Generator(generator)
        {
            SwaggerGen = options =>
                options.MapType<OrderNumber>(() => new OpenApiSchema { Type = JsonSchemaType.String, Format = "order" }),
            SchemaFilter = generator == Generator.Microsoft ? Map : null,
        };

        var document = await app.GenerateAsync<Api>();

        var schema = document.Parameter(path, name)["schema"];
        ((string)document.Resolve(schema["items"] ?? schema)["format"]).ShouldBe("order");
    }

    [TestCase("/basket", "order", "The order to add to.")]
    [TestCase("/orders", "id", "The number on the receipt.")]
    [TestCase("/minimal", "order", "The order to add to.")]
    [TestCase("/minimal", "top", "How many at most.")]
    [TestCase("/minimal", "lines", "What to buy.")]
    public async Task An_added_parameter_has_its_XML_comment(string path, string name, string comment)
    {
        var app = new Generator(generator) { Map = host => host.MapGet("/minimal", (Query<Basket> basket) => 0) };

        var document = await app.GenerateAsync<Api>();

        ((string)document.Parameter(path, name)["description"]).ShouldBe(comment);
    }

    [Test]
    public async Task A_setting_keeps_the_types_of_dictionaries_and_lists_of_objects([Values("/basket", "/minimal")] string path)
    {
        var app = new Generator(generator)
        {
            Options = options => options.KeepTypedCollections = true,
            Map = host => host.MapGet("/minimal", (Query<Basket> basket) => 0),
        };

        var document = await app.GenerateAsync<Api>();

        document.Members(document.Parameter(path, "lines")["schema"]["items"]).ShouldBe("sku qty");
        document.Parameter(path, "stock")["schema"]["additionalProperties"].ShouldNotBeNull();
        document.Parameter(path, "lines")["example"].ShouldBeNull();
        document.ToJsonString().ShouldNotContain("secret");
    }

    /// <summary>The number on the receipt.</summary>
    public readonly record struct OrderNumber(int Value);

    public record Item(string Sku, int Qty);

    public record Gift(string Sku, int Qty, [FromClaim("sub")] string? Secret);

    public class Basket
    {
        /// <summary>The order to add to.</summary>
        public OrderNumber Order { get; set; }

        public OrderNumber[]? Others { get; set; }

        /// <summary>How many at most.</summary>
        public int? Top { get; set; }

        /// <summary>What to buy.</summary>
        public List<Item>? Lines { get; set; }

        public Dictionary<string, int>? Stock { get; set; }

        public List<Gift>? Gifts { get; set; }
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("basket")]
        public int Get([FromQuery] Basket basket) => 0;

        [HttpGet("cars/{id}")]
        public int Car(int id, [FromMatrix] string? q) => id;

        [HttpGet("orders")]
        public int Order([FromQuery] OrderNumber id) => id.Value;
    }
}
