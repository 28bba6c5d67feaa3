using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.ClientApi;

public enum Colour
{
    Red,
    DeepBlue,
}

public readonly record struct OrderId(int Value);

public sealed record Radius(int? From, int? To);

public sealed record Geo(string? City, Radius? Radius);

public sealed record Line(string Sku, int Qty);

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Circle), "circle")]
public abstract record Shape;

public sealed record Circle(int Size) : Shape;

public sealed class Filter(
    string? term,
    Colour? colour,
    string[]? tags,
    [Delimited('|')] string[]? pipes,
    OrderId? order,
    Geo? geo,
    Shape? shape,
    Dictionary<string, int>? stock,
    Line[]? lines,
    JsonNode? extra
)
{
    public string? Term => term;
    public Colour? Colour => colour;
    public string[]? Tags => tags;
    public string[]? Pipes => pipes;
    public OrderId? Order => order;
    public Geo? Geo => geo;
    public Shape? Shape => shape;
    public Dictionary<string, int>? Stock => stock;
    public Line[]? Lines => lines;
    public JsonNode? Extra => extra;
}

public sealed record Rename(
    OrderId Id,
    [property: JsonPropertyName("new_title")] string Title,
    Line[]? Lines,
    [FromQuery] bool? Notify,
    [FromCookie(Name = "theme")] string? Theme,
    [FromClaim("sub")] string? User
);

public sealed record Album(string Title, IFormFile Cover, [BindNever] bool IsFeatured);

/// <summary>The bound model as JSON text, so that no client needs a type for it.</summary>
public sealed record Echo(string Bound);

[ApiController, Produces("application/json")]
public sealed class EchoController : ControllerBase
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter() },
    };

    [HttpGet("search", Name = "Search")]
    public Echo Search([FromQuery] Filter search, PageRequest paging) => Of(new { search, paging });

    [HttpGet("owners/{id}", Name = "Owner")]
    public Echo Owner([FromRoute] OrderId id, [FromMatrix] string? q) => Of(new { id, q });

    [HttpPut("orders/{id}", Name = "Rename")]
    public Echo Rename([FromRequest] Rename command) => Of(command);

    [HttpPost("albums", Name = "Upload")]
    public Echo Upload([FromForm] Album album) => Of(new { album.Title, album.Cover.Length });

    private static Echo Of(object model) => new(JsonSerializer.Serialize(model, Json));
}
