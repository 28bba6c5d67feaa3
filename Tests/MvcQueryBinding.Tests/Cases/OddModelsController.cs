using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.Json.Serialization;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;
using MvcQueryBinding.Tests.Models;

namespace MvcQueryBinding.Tests.Cases;

/// <summary>The models that the five plain shapes leave out.</summary>
[ApiController, Route("odd")]
public class OddModelsController : ControllerBase
{
    public enum Word { Null = 1, Undefined = 2, Date = 3 }

    public record Kinds(
        SortedSet<int>? Sorted, ImmutableHashSet<int>? Hashed, ImmutableSortedSet<int>? Ordered, IImmutableList<int>? Listed, Stack<int>? Stack,
        ReadOnlyCollection<int>? Wrapped, ObservableCollection<int>? Watched, FrozenDictionary<string, int>? Frozen, SortedDictionary<int, int>? Tree,
        ReadOnlyDictionary<string, int>? Locked, List<int?>? Holes, List<Days>? Weeks, List<bool>? Switches, List<IPAddress>? Hosts, List<Uri>? Links,
        string[][]? Table, Dictionary<string, List<int>>? Groups, Dictionary<string, object>? Bag, List<KeyValuePair<string, int>>? Pairs,
        Word? Word, TimeOnly? Clock, DateTime? Time, TimeSpan? Span, char? Letter, long? Big);

    public class Defaults
    {
        [DefaultValue(5)] public decimal Rate { get; set; }
        public string Sort { get; set; } = "name";
        public ImmutableArray<Models.Init.Line> Lines { get; set; }
        public Dictionary<string, int> Counts { get; set; }
        public HashSet<string> Names { get; } = new(StringComparer.OrdinalIgnoreCase);
        public Models.Mutable.Bounds Price { get; set; } = new() { Min = 1 };
    }

    public struct Settable
    {
        [Range(1, 5)] public int? Stars { get; set; }
        public Models.Struct.Bounds Price { get; set; }
    }

    public record Account([BindNever] bool IsAdmin, [Range(1, 5)] int? Level);
    public record Member(string? Name, bool IsAdmin, int? Level) : Account(IsAdmin, Level);

    public class Marked
    {
        public Marked(string text) => Page = text.Length;
        [JsonConstructor] public Marked(int page) => Page = page;
        public int Page { get; }
    }

    public class Unmarked
    {
        public Unmarked(string text) => GC.KeepAlive(text);
        public Unmarked(int page) => Page = page;
        public int Page { get; set; }
    }

    public class Holder
    {
        public Unmarked? Inner { get; set; }
        [JsonIgnore] public FileInfo? File { get; set; }
        public bool HasFile => File is not null;
    }

    public class Hidden([StringLength(3)] string? secret, [Range(1, 9)] int? both, IEnumerable<Models.Record.Line>? lines)
    {
        public int Length => secret?.Length ?? 0;
        [Range(5, 20)] public int? Both { get; } = both;
        public ImmutableArray<Models.Record.Line> Lines { get; } = [.. lines ?? []];
    }

    public class Overlap
    {
        public int? Page { get; set; }
        [FromQuery(Name = "page[size]")] public int? Size { get; set; }
        [FromQuery(Name = "")] public Models.Record.Bounds? Flat { get; set; }
    }

    public class Picky
    {
        public int Even { get; set => field = value % 2 == 0 ? value : throw new ArgumentException("must be even"); }
        public int Secret { get; set => field = value == 0 ? 0 : throw new InvalidOperationException("connection string"); }
        [ValidateNever] public Models.Mutable.Line? Draft { get; set; }
        public Dictionary<string, Models.Record.Line>? Named { get; set; }
    }

    public class Demanding
    {
        public required string Name { get; init; }
        public required List<int> Ids { get; init; } = [];
    }

    public record Custom(List<Row>? Rows, List<Country>? Countries, [StockBinding] string[]? Plain);
    public record Row([ModelBinder(typeof(UpperBinder))] string? Code, [FromQuery(Name = "n")] int? Number);
    public record Attached(string? Title, List<Sheet>? Sheets, ImmutableArray<IFormFile> Files, [FileContent] string? Text);
    public record Sheet(string? Label, IFormFile? File);

    public record Slow([ModelBinder(typeof(SlowBinder))] string? First, int? Between, [ModelBinder(typeof(SlowBinder))] string? Last);
    public record Waiting(List<Slow>? Rows, Dictionary<string, Slow>? Named, int? After);

    public class Computed(Models.Record.Bounds? price, object? tag)
    {
        public Models.Record.Bounds? Price { get; } = price;
        public object? Tag { get; } = tag;
        [JsonIgnore] public List<int> Ends => [Price.Min.Value, Price.Max.Value];
    }

    public class SlowBinder : IModelBinder
    {
        public async Task BindModelAsync(ModelBindingContext bindingContext)
        {
            await Task.Delay(1);
            await new UpperBinder().BindModelAsync(bindingContext);
        }
    }

    [ModelBinder(typeof(SpanBinder))]
    public record Span(string Text);

    /// <summary>Reads "a" and "a,b", and refuses more.</summary>
    public class SpanBinder : IModelBinder
    {
        public Task BindModelAsync(ModelBindingContext bindingContext)
        {
            var text = bindingContext.ValueProvider.GetValue(bindingContext.ModelName).FirstValue;
            if (text.Split(',').Length <= 2 && text != "bad")
            {
                bindingContext.Result = ModelBindingResult.Success(new Span(text));
            }
            else
            {
                bindingContext.ModelState.AddModelError(bindingContext.ModelName, $"No span: {text}");
            }

            return Task.CompletedTask;
        }
    }

    public class Tried { public Coded? Inner { get; set; } }

    public class Coded { [ModelBinder(typeof(UpperBinder))] public string? Code { get; set; } public required int Size { get; set; } }

    [HttpGet("optional")] public object Get([FromQuery] Tried model) => model;

    [HttpGet("spans")] public object Spans([FromQuery] List<Span> spans) => new { spans = spans.Select(span => span.Text) };
    [HttpGet("waiting")] public object Get([FromQuery] Waiting model) => model;
    [HttpGet("computed")] public object Get([FromQuery] Computed model) => model;
    [HttpPost("whole")] public object Whole([FromForm] IFormCollection form) => new { form.Count };
    [HttpGet("kinds")] public object Get([FromQuery] Kinds model) => model with { Hosts = null };
    [HttpGet("hosts")] public object Hosts([FromQuery] Kinds model) => new { hosts = model.Hosts.Select(host => host.ToString()) };
    // Microsoft's generator throws on a [DefaultValue] of another numeric type.
    [HttpGet("defaults"), ApiExplorerSettings(IgnoreApi = true)] public object Get([FromQuery] Defaults model) => model;
    [HttpGet("settable")] public object Get([FromQuery] Settable model) => model;
    [HttpGet("member")] public object Get([FromQuery] Member model) => model;
    [HttpGet("marked")] public object Get([FromQuery] Marked model) => model;
    [HttpGet("holder")] public object Get([FromQuery] Holder model) => model;
    [HttpGet("hidden")] public object Get([FromQuery] Hidden model) => model;
    [HttpGet("overlap")] public object Get([FromQuery] Overlap model) => model;
    [HttpGet("picky")] public object Get([FromQuery] Picky model) => model;
    [HttpGet("demanding")] public object Get([FromQuery] Demanding model) => model;
    [HttpGet("custom")] public object Get([FromQuery] Custom model) => model;
    [HttpGet("bind")] public object Allowed([FromQuery, Bind("Term")] Models.Constructor.Search model) => new { model.Term, model.Store };
    [HttpGet("parameters")] public object Parameters([FromQuery] int page, [FromQuery(Name = "page[size]")] int size, [FromQuery] decimal? maxPrice) => new { page, size, maxPrice };
    [HttpGet("stock")] public object Stock([FromQuery, StockBinding] string[] tags, [FromQuery] string[] ours) => new { tags, ours };
    [HttpGet("lines")] public object Lines([FromQuery] IReadOnlyList<Models.Struct.Line> lines) => new { lines };
    [HttpGet("mixed/{id}/{state}")] public object Mixed([FromQuery] Routed model) => model;
    [HttpPost("files")] public object Files([FromForm] List<IFormFile> files) => new { names = files.Select(file => file.FileName) };

    [HttpPost("attached")]
    public object Post([FromForm] Attached model) =>
        new { model.Title, sheets = model.Sheets?.Select(sheet => $"{sheet.Label}:{sheet.File?.FileName}"), files = model.Files.Select(file => file.FileName), model.Text };

    public record Routed([FromRoute] int Id, [property: FromRoute] State State, string[]? Tags);
}
