using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Commands;

/// <summary>What the serializer's contract means beside the route, the query, guards and claims.</summary>
public partial class CommandContractTests
{
    [TestCase(
        "/included/5",
        """{"id":9,"code":"x","owner":"eve","isAdmin":true,"colour":"red"}""",
        """{"id":5,"code":"x","isAdmin":false,"colour":"red"}"""
    )]
    [TestCase("/required/5?price=2", "{}", """{"id":5,"price":2}""")]
    [TestCase("/converted/5", """{"value":{"id":9,"name":"a"}}""", """{"value":{"id":5,"name":"a","isAdmin":false}}""")]
    [TestCase("/holder", """{"inner":{"value":{"name":"a"}}}""", """{"inner":{"value":{"id":0,"name":"a","isAdmin":false}}}""")]
    [TestCase("/constructed/5", """{"id":9,"code":"x"}""", """{"id":5,"code":"x"}""")]
    public async Task The_route_guards_and_claims_hold(string target, string body, string expected)
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.PostJsonAsync(target, body)).ShouldBeJson(expected);
    }

    [TestCase("/required/5", "{}", "price", "was not provided")]
    [TestCase("/converted/5", """{"value":{"isAdmin":true}}""", "*", "'IsAdmin'")]
    [TestCase("/holder", """{"inner":{"value":{"isAdmin":true}}}""", "inner", "'IsAdmin'")]
    [TestCase("/holder", """{"inner":{"value":{"owner":"eve"}}}""", "inner", "'Owner'")]
    [TestCase("/holder", """{"inner":{"value":{"tags":[1,2,3]}}}""", "inner", "more than 2 elements")]
    [TestCase("/holder", "{\n  \"inner\": ]", "*", "is not valid JSON. The error is at line 2, position 12.")]
    public async Task What_cannot_be_honoured_is_an_error(string target, string body, string key, string words)
    {
        await using var app = await TestApp.StartAsync<Api>("MaxCollectionSize=2");

        (await app.PostJsonAsync(target, body)).ShouldRefuse(key, words);
    }

    [Test]
    public async Task A_source_generated_context_gives_the_names()
    {
        await using var app = await TestApp.StartAsync([typeof(Api)], mvc => mvc.AddQueryBinding()
                .AddJsonOptions(json =>
                {
                    json.JsonSerializerOptions.PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower;
                    json.JsonSerializerOptions.TypeInfoResolverChain.Insert(0, Generated.Default);
                }));

        (await app.PostJsonAsync("/person", """{"first-name":"Kit"}""")).Text.ShouldBe("Kit");
        (await app.PostJsonAsync("/person", "{}")).ShouldRefuse("FirstName", "first-name");
    }

    public class Included
    {
        [JsonInclude]
        public int Id { get; private set; }

        [JsonInclude]
        public string? Code { get; private set; }

        [JsonInclude, FromClaim("sub")]
        public string? Owner { get; private set; }

        [JsonInclude, BindNever]
        public bool IsAdmin { get; private set; }

        [JsonExtensionData]
        public Dictionary<string, JsonElement>? Rest { get; set; }
    }

    public record Priced([property: JsonRequired] int Id, [property: JsonRequired] decimal Price);

    public class Person
    {
        [JsonRequired]
        public string? FirstName { get; set; }
        public int Age { get; set; }
    }

    public class Constructed
    {
        public Constructed() { }

        [JsonConstructor]
        public Constructed(string code) => Code = code;

        public int Id { get; set; }
        public string? Code { get; }
    }

    public class Account
    {
        public int Id { get; set; }
        public string? Name { get; set; }
        public int[]? Tags { get; set; }

        [BindNever]
        public bool IsAdmin { get; set; }

        [FromClaim("sub")]
        public string? Owner { get; set; }
    }

    [JsonConverter(typeof(Enveloped))]
    public class Converted : Account;

    public record Holder(Converted? Inner, int? Size);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("included/{id}")]
        public object Post([FromRequest] Included command) => command;

        [HttpPost("required/{id}")]
        public object Post([FromRequest] Priced command) => command;

        [HttpPost("converted/{id}")]
        public object Post([FromRequest] Converted command) => command;

        [HttpPost("constructed/{id}")]
        public object Post([FromRequest] Constructed command) => command;

        [HttpPost("holder")]
        public object Post([FromRequest] Holder command) => command;

        [HttpPost("person")]
        public string Post([FromRequest] Person command) => command.FirstName;
    }

    [JsonSerializable(typeof(Person))]
    private sealed partial class Generated : JsonSerializerContext;

    private sealed class Enveloped : JsonConverter<Converted>
    {
        public override Converted Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            var sent = JsonSerializer.Deserialize<Dictionary<string, Account>>(ref reader, options)["value"];
            return new()
            {
                Id = sent.Id,
                Name = sent.Name,
                Tags = sent.Tags,
                IsAdmin = sent.IsAdmin,
                Owner = sent.Owner,
            };
        }

        public override void Write(Utf8JsonWriter writer, Converted value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, new Dictionary<string, Account> { ["value"] = value }, options);
    }
}
