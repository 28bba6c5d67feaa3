using System.Collections.Frozen;
using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;

using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Cases;

[ApiController, Route("p")]
public class ParametersController : ControllerBase
{
    public class Named { public string? Query { get; set; } public int Page { get; set; } }
    public class Demanding { public required int Store { get; init; } }
    public record Lists(List<int> Ids, [Required] List<int> Must);
    public record Sets(ISet<int>? A, IReadOnlySet<State>? B, FrozenSet<int>? C, Queue<int>? D, Dictionary<int, string>? E, Dictionary<State, int[]>? F);
    public record Renamed([FromQuery(Name = "a")] string? First, [property: FromQuery(Name = "b")] string? Second, [property: Range(1, 5)] int? Stars);
    public record Paged(int Page);
    public record Derived(string? Term, int Page) : Paged(Page);
    public record Hybrid(int Page) { public List<int> Ids { get; init; } = [7]; }
    public record Json([property: JsonPropertyName("q")] string? Term);
    public class Checked([Range(1, 5)] int stars) { public int Stars { get; } = stars; }
    public class Guarded
    {
        public Guarded(int from, int to) => (From, To) = from <= to ? (from, to) : throw new ArgumentException("from is after to");
        public int From { get; }
        public int To { get; }
    }
    public class Mixed([FromRoute] int id, [FromHeader(Name = "Host")] string? host, int[]? ids)
    {
        public int Id { get; } = id;
        public bool HasHost { get; } = host is not null;
        public int[]? Ids { get; } = ids;
    }

    [HttpGet("ints")] public object Ints([FromQuery] int[] ids) => new { ids };
    [HttpGet("names")] public object Names([FromQuery(Name = "name")] List<string> names) => new { names };
    [HttpGet("enums")] public object Enums([FromQuery] List<State> arr) => new { arr };
    [HttpGet("literal")] public object Literal([FromQuery(Name = "ids[]")] int[] ids) => new { ids };
    [HttpGet("scalars")] public object Scalars([FromQuery] State? state, [FromQuery] bool verbose, [FromQuery] int size = 20) => new { state, verbose, size };
    [HttpGet("needed")] public object Needed([FromQuery] int page, [FromQuery] int? size) => new { page, size };
    [HttpGet("map")] public object Map([FromQuery] Dictionary<string, string> all) => all;
    [HttpGet("multimap")] public object MultiMap([FromQuery] Dictionary<string, string[]> all) => all;
    [HttpGet("index")] public object Index([FromQuery] string? index, [FromQuery] List<int> ids) => new { index, ids };
    [HttpGet("named")] public object Get([FromQuery] Named query) => query;
    [HttpGet("demanding")] public object Get([FromQuery] Demanding model) => model;
    [HttpGet("lists")] public object Get([FromQuery] Lists model) => model;
    [HttpGet("sets")] public object Get([FromQuery] Sets model) => model;
    [HttpGet("renamed")] public object Get([FromQuery] Renamed model) => model;
    [HttpGet("derived")] public object Get([FromQuery] Derived model) => model;
    [HttpGet("hybrid")] public object Get([FromQuery] Hybrid model) => model;
    [HttpGet("json")] public object Get([FromQuery] Json model) => model;
    [HttpGet("checked")] public object Get([FromQuery] Checked model) => model;
    [HttpGet("guarded")] public object Get([FromQuery] Guarded model) => model;
    [HttpGet("mixed/{id}")] public object Get([FromQuery] Mixed model) => model;
    [HttpGet("route/{ids}/{state?}")] public object Route([FromRoute] int[] ids, [FromRoute] State? state) => new { ids, state };
    [HttpGet("text/{name}")] public object Text([FromRoute] string name) => new { name };
}
