using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Routing;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>The endpoints of <see cref="SourceDocumentTests"/>. Every claim has "secret" in its name.</summary>
public static class SourcesApi
{
    /// <summary>The options are set in a scope, which a document has to follow for each action.</summary>
    public static void Configure(QueryBindingOptions options) =>
        options.AddScope("*Actions", scoped => scoped.MapType<IArea, Area>().UseJsonConverters = true);

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/days/{day}/{id:int}", (Route<DayOfWeek> day, Route<Code> id) => 1);
        routes.MapGet("/shelves/{shelf}/{row}", (Route<Place> place) => 1);
        routes.MapPost("/photos/{id}", (Form<Photo> photo) => 1).DisableAntiforgery();
        routes.MapPost("/notes", (Query<Note> note) => 1).DisableAntiforgery();
    }

    public readonly record struct Code(int Value);

    [JsonConverter(typeof(HexConverter))]
    public sealed record Hex(int High, int Low);

    public sealed class HexConverter : JsonConverter<Hex>
    {
        public override Hex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(0, Convert.ToInt32(reader.GetString(), 16));

        public override void Write(Utf8JsonWriter writer, Hex value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Low.ToString("x", CultureInfo.InvariantCulture));
    }

    public interface IArea
    {
        int Width { get; set; }

        [FromClaim("sub")]
        string? SecretOfInterface { get; set; }
    }

    public class Area : IArea
    {
        public int Width { get; set; }
        public int Height { get; set; }
        public string? SecretOfInterface { get; set; }
    }

    public record Row([property: JsonPropertyName("item_no")] string Sku, [FromClaim("sub")] string? SecretOfRow);

    public record Command(
        Code Id,
        [StringLength(9)] string Title,
        [Range(0, 5)] int Stars,
        Row[]? Rows,
        [FromQuery] bool DryRun,
        [FromHeader(Name = "X-Code")] Code? Trace,
        [FromCookie(Name = "theme")] string? Theme,
        [FromClaim("sub")] string? Secret,
        [BindNever] bool IsAdmin
    )
    {
        [JsonPropertyName("star_count")]
        public int Stars { get; } = Stars;
    }

    public record Photo(
        [FromRoute] int Id,
        string Title,
        IFormFile File,
        List<IFormFile>? More,
        [FromQuery] bool DryRun,
        [FromClaim("sub")] string? Secret
    );

    public record Attachment(int Id, string? Title, IFormFile File);

    public record Envelope(int Id, string? Title, [FromBody] int[] Numbers);

    public record Place(Guid Shelf, int Row, [FromHeader] string[]? Tags);

    public record Note(int? Top, [FromForm] string Text, [FromCookie] string? Theme);

    public class Search(string? term, Row[]? rows, IArea? area, [FromClaim("sub")] string? secret, [FromCookie] int? seen)
    {
        public string? Term => term;
        public Row[]? Rows => rows;
        public IArea? Area => area;
        public string? Secret => secret;
        public int? Seen => seen;
    }

    [ApiController]
    public class Actions : ControllerBase
    {
        [HttpPut("commands/{id}"), HttpDelete("commands/{id}")]
        public int Change([FromRequest] Command command) => command.Stars;

        [HttpPost("stock/{id}"), StockBinding]
        public int Stock([FromRequest] Command command) => command.Stars;

        [HttpPost("attachments/{id}")]
        public int Attach([FromRequest] Attachment attachment) => attachment.Id;

        [HttpPost("envelopes/{id}")]
        public int Send([FromRequest] Envelope envelope) => envelope.Id;

        [HttpGet("search")]
        public string? Find([FromQuery] Search search) => search.Term;

        [HttpPost("search")]
        public string? Post([FromForm] Search search) => search.Term;

        [HttpGet("user")]
        public int Who([FromCookie] Code visit, [FromClaim("sub")] string? secret, [FromHeader(Name = "X-Code")] Code code) => 1;

        [HttpGet("hex")]
        public int Convert([FromQuery] Hex colour, [FromHeader] DayOfWeek day) => colour.Low;

        [HttpGet("grid")]
        public int Grid([Paging(PageKey = "p", SizeKey = "rows", SortKey = "by")] PageRequest paging) => paging.Size;
    }
}
