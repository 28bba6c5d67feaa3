using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Commands;

/// <summary>A value that the serializer reads as a whole is no way around the route, a guard, a claim or a binder.</summary>
public class WholeValueTests
{
    [TestCase("/made/7", """{"id":9,"code":"x"}""", "7 x  False")]
    [TestCase("/made/7?note=q", """{"code":"x"}""", "7 x q False")]
    [TestCase("/made/7?note=q", """{"code":"x","note":"b"}""", "7 x b False")]
    [TestCase("/tenant", """{"tenant":{"name":"eve"}}""", "server")]
    [TestCase("/stamped", """{"value":"a"}""", "a from-header")]
    [TestCase("/nested", """{"inner":{"value":"a"}}""", "a from-header")]
    public async Task The_other_sources_still_count(string target, string body, string expected)
    {
        await using var app = await TestApp.StartAsync<Api>();
        app.Client.DefaultRequestHeaders.Add("agent", "from-header");

        (await app.PostJsonAsync(target, body)).Text.ShouldBe(expected);
    }

    [Test]
    public async Task A_constructor_cannot_set_a_guarded_member()
    {
        await using var app = await TestApp.StartAsync<Api>();

        (await app.PostJsonAsync("/made/7", """{"code":"x","isAdmin":true}""")).ShouldRefuse("*", "'IsAdmin'");
    }

    public class Made
    {
        public Made() { }

        [JsonConstructor]
        public Made(int id, string code, bool isAdmin) => (Id, Code, IsAdmin) = (id, code, isAdmin);

        public int Id { get; }
        public string? Code { get; }
        public string? Note { get; set; }

        [BindNever]
        public bool IsAdmin { get; }
    }

    [ModelBinder(typeof(TenantBinder))]
    public record Tenant(string Name);

    public record ForTenant(Tenant Tenant, int? Size);

    [JsonConverter(typeof(StampedConverter))]
    public class Stamped
    {
        public string? Name { get; set; }

        [FromHeader]
        public string? Agent { get; set; }

        [BindNever]
        public Guid Stamp { get; set; } = Guid.NewGuid();
    }

    public record Holder(Stamped Inner, int? Size);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("made/{id}")]
        public string Post([FromRequest] Made command) => $"{command.Id} {command.Code} {command.Note} {command.IsAdmin}";

        [HttpPost("tenant")]
        public string Post([FromRequest] ForTenant command) => command.Tenant.Name;

        [HttpPost("stamped")]
        public string Post([FromRequest] Stamped command) => $"{command.Name} {command.Agent}";

        [HttpPost("nested")]
        public string Post([FromRequest] Holder command) => $"{command.Inner.Name} {command.Inner.Agent}";
    }

    private sealed class TenantBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            bindingContext.Result = ModelBindingResult.Success(new Tenant("server"));
            return Task.CompletedTask;
        }
    }

    private sealed class StampedConverter : JsonConverter<Stamped>
    {
        public override Stamped Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new() { Name = JsonElement.ParseValue(ref reader).GetProperty("value").GetString() };

        public override void Write(Utf8JsonWriter writer, Stamped value, JsonSerializerOptions options) =>
            throw new NotSupportedException();
    }
}
