using System.Collections;
using System.Collections.ObjectModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Cases;

[ApiController, Route("t")]
public class TypesController : ControllerBase
{
    [JsonPolymorphic(TypeDiscriminatorPropertyName = "by"), JsonDerivedType(typeof(Post), "post"), JsonDerivedType(typeof(Pickup), 2)]
    public interface IDelivery
    {
        [BindNever] bool IsPaid { get; set; }
    }

    public record Post([Range(1, 30)] int Kilos, string[]? Notes) : IDelivery
    {
        public bool IsPaid { get; set; }
    }

    public class Pickup : IDelivery, IValidatableObject
    {
        public bool IsPaid { get; set; }

        public string? Shop { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => Shop == "closed" ? [new("The shop is closed.")] : [];
    }

    public class Drone : IDelivery
    {
        public bool IsPaid { get; set; }
    }

    [JsonDerivedType(typeof(Cat), "cat"), JsonDerivedType(typeof(Dog), "dog")]
    public class Pet
    {
        public string? Name { get; set; }
    }

    public class Cat : Pet
    {
        public int Lives { get; set; } = 9;
    }

    public class Dog : Pet;

    public class Home
    {
        public IDelivery? Delivery { get; set; }

        public IDelivery[]? Deliveries { get; set; }

        public Dictionary<string, IDelivery>? Named { get; set; }

        public Pet? Pet { get; set; }
    }

    public class Shelter
    {
        public Pet Usual { get; set; } = new Cat();

        public Pet Fixed { get; } = new Cat();
    }

    [JsonPolymorphic(TypeDiscriminatorPropertyName = "op")]
    [JsonDerivedType(typeof(AllOf), "all"), JsonDerivedType(typeof(AnyOf), "any"), JsonDerivedType(typeof(NoneOf), "none"), JsonDerivedType(typeof(Fact), "is")]
    public abstract record Rule;

    public record AllOf(Rule[] Parts) : Rule;

    public record AnyOf(List<Rule> Parts) : Rule;

    public record NoneOf(IList<Rule> Parts) : Rule;

    public record Fact : Rule;

    public record Ruled(Rule? Rule);

    public sealed class UserIdAsKey : JsonConverter<UserId>
    {
        public override UserId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, UserId value, JsonSerializerOptions options) => JsonSerializer.Serialize(writer, new { value.Number }, options);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, UserId value, JsonSerializerOptions options) => writer.WritePropertyName($"{value.Number}");
    }

    [JsonConverter(typeof(UserIdAsKey))]
    public readonly record struct UserId([Range(1, 999)] int Number);

    public record Email(string Address)
    {
        public string Address { get; } = Address.Contains('@') ? Address : throw new ArgumentException("An address has an @.");
    }

    public record Token(Guid Value);

    public record Owner(UserId Id);

    public class Link { public Link? Next { get; set; } }

    public record People(UserId? User, UserId[]? Users, Email? Email, Email[]? Emails, Dictionary<UserId, UserId>? Bosses, Token? Token, Owner? Owner, Link? Link);

    public record Strict(UserId User);

    public record Loose(object? Value, object[]? Values, JsonNode? Node, JsonObject? Map, JsonArray? Array, JsonElement? Element, Dictionary<string, JsonNode>? Nodes);

    [CollectionBuilder(typeof(Row), nameof(Create))]
    public readonly struct Row(int[] cells) : IEnumerable<int>
    {
        public static Row Create(ReadOnlySpan<int> cells) => cells.Contains(13) ? throw new ArgumentException("No thirteen.") : new(cells.ToArray());

        public IEnumerator<int> GetEnumerator() => cells.AsEnumerable().GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }

    public class Sized(int capacity) : Collection<int>
    {
        public int Capacity => capacity;
    }

    public class Unusual
    {
        private int _count;

        [JsonIgnore] public ref int Count => ref _count;

        public Row? Row { get; set; }

        public Sized? Sized { get; set; }

        public int[,]? Grid { get; set; }
    }

    public record Values(DateOnly? Day, TimeSpan? Wait, byte[]? Bytes, byte[][]? Blobs, decimal? Amount, double? Ratio, Dictionary<string, int>? Price);

    public class Renamed
    {
        [KeyAlias("q", "search")] public string? Term { get; set; }

        [KeyAlias("price[gte]"), Range(1, 9)] public int? Price { get; set; }

        [KeyAlias("admin"), BindNever] public bool? IsAdmin { get; set; }

        [KeyAlias("range")] public Models.Record.Bounds? Span { get; set; }
    }

    public record Routed([FromRoute, KeyAlias("id")] UserId User, [FromQuery] int? Page);

    [HttpGet("home")] public Home Get([FromQuery] Home home) => home;

    [HttpPost("home")] public Home Send([FromForm] Home home) => home;

    [HttpGet("rule")] public Ruled Get([FromQuery] Ruled model) => model;

    [HttpGet("shelter")] public Shelter Get([FromQuery] Shelter shelter) => shelter;

    [HttpGet("delivery")] public object Get([FromQuery] IDelivery? delivery, int? page) => new { delivery, page };

    [HttpGet("people")] public People Get([FromQuery] People people) => people;

    [HttpPost("people")] public People Send([FromForm] People people) => people;

    [HttpGet("strict")] public Strict Get([FromQuery] Strict strict) => strict;

    [HttpGet("users/{user?}")] public object Get([FromRoute] UserId? user, [FromQuery] UserId? boss, [FromQuery] UserId[]? others = null) => new { user, boss, others };

    [HttpGet("routed/{id}")] public object Get([FromQuery] Routed routed, [FromRoute, KeyAlias("id")] int number) => new { routed, number };

    [HttpGet("loose")] public Loose Get([FromQuery] Loose loose) => loose;

    [HttpPost("loose")] public Loose Send([FromForm] Loose loose) => loose;

    [HttpGet("filter")] public object Get([FromQuery] JsonNode? filter, [FromQuery] int? page) => new { filter, page };

    [HttpGet("all")] public object Get([FromQuery] Dictionary<string, object> all) => all;

    [HttpGet("unusual"), ApiExplorerSettings(IgnoreApi = true)] public Unusual Get([FromQuery] Unusual unusual) => unusual;

    [HttpGet("values")] public Values Get([FromQuery] Values values) => values;

    [HttpPost("values")] public Values Send([FromForm] Values values) => values;

    [HttpGet("renamed")] public object Get([FromQuery] Renamed model, [FromQuery, KeyAlias("p")] int[]? pages = null) => new { model, pages };
}
