using System.Reflection;
using System.Text.Json.Serialization;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

public class CommandBodyTests
{
    public static string[] Generators { get; } = [.. Generator.All, Generator.PlainSwashbuckle];

    /// <summary>NSwag writes its own media types, whatever an action consumes.</summary>
    public static string[] ReadingConsumes { get; } = [.. Generators.Except([Generator.NSwag])];

    [Test]
    public async Task A_model_has_the_body_that_each_of_its_routes_leaves([ValueSource(nameof(Generators))] string generator)
    {
        var document = await new Generator(generator).GenerateAsync<Api>();

        document.Members(document.Body("/orders/{id}")).ShouldBe("note billing shipping");
        document.Members(document.Body("/drafts/{id}")).ShouldBe("note billing shipping");
        document.Members(document.Body("/orders")).ShouldBe("id note billing shipping");
    }

    [Test]
    public async Task The_body_follows_the_serializers_contract([ValueSource(nameof(Generators))] string generator)
    {
        var document = await new Generator(generator).GenerateAsync<ContractApi>();

        document.Members(document.Body("/priced/{id}")).ShouldBe("price code");
        document.Resolve(document.Body("/priced/{id}"))["required"].ToJsonString().ShouldBe("""["price"]""");
    }

    [Test]
    public async Task The_body_has_the_media_type_that_the_action_consumes(
        [ValueSource(nameof(ReadingConsumes))] string generator
    )
    {
        var document = await new Generator(generator).GenerateAsync<Api>();

        string MediaTypeOf(string path) => document.Operation(path)["requestBody"]["content"].AsObject().Single().Key;
        MediaTypeOf("/form/{id}").ShouldBe("application/x-www-form-urlencoded");
        MediaTypeOf("/patch/{id}").ShouldBe("application/merge-patch+json");
    }

    [Test]
    public async Task A_member_keeps_its_description([ValueSource(nameof(Generators))] string generator)
    {
        var document = await new Generator(generator).GenerateAsync<Api>();

        var note = document.Resolve(document.Body("/orders"))["properties"]["note"];
        ((string)note["description"]).ShouldBe("For the driver.");
    }

    [Test]
    public async Task A_filter_can_hide_a_member_by_its_attribute([ValueSource(nameof(Generators))] string generator)
    {
        static void Hide(OpenApiSchema schema, Type type)
        {
            foreach (var property in type.GetProperties().Where(property => property.IsDefined(typeof(HiddenAttribute))))
            {
                schema.Properties?.Remove(property.Name.ToLowerInvariant());
            }
        }

        var document = await new Generator(generator) { SchemaFilter = Hide }.GenerateAsync<Api>();

        document.Members(document.Body("/prices")).ShouldBe("price");
    }

    public record Address(string? Street, string? Town);

    public record Order(
        int Id,
        [System.ComponentModel.Description("For the driver.")] string? Note,
        Address? Billing,
        Address? Shipping
    );

    public record Rename(int Id, string? Name);

    public class Pricing
    {
        public int Price { get; set; }

        [Hidden, NJsonSchema.Annotations.JsonSchemaIgnore]
        public int Margin { get; set; }
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("orders/{id}"), HttpPost("drafts/{id}"), HttpPost("orders")]
        public int Post([FromRequest] Order order) => 0;

        [HttpPost("form/{id}"), Consumes("application/x-www-form-urlencoded")]
        public int Form([FromRequest] Rename rename) => 0;

        [HttpPost("patch/{id}"), Consumes("application/merge-patch+json")]
        public int Patch([FromRequest] Rename rename) => 0;

        [HttpPost("prices")]
        public int Post([FromRequest] Pricing pricing) => 0;
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class HiddenAttribute : Attribute;

    public class Priced
    {
        [JsonInclude]
        public int Id { get; private set; }

        [JsonRequired]
        public decimal Price { get; set; }

        [JsonInclude]
        public string? Code { get; private set; }

        [JsonExtensionData]
        public Dictionary<string, object>? Rest { get; set; }
    }

    [ApiController]
    public class ContractApi : ControllerBase
    {
        [HttpPost("priced/{id}")]
        public void Post([FromRequest] Priced command) { }
    }
}
