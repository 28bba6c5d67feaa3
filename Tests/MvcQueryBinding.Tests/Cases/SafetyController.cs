using System.Collections;
using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Cases;

/// <summary>Models that a request must not be able to harm, and models that must not lose a value in silence.</summary>
[ApiController, Route("s")]
public class SafetyController : ControllerBase
{
    private static readonly HashSet<string> Columns = ["name"];
    private static readonly Dictionary<string, int> Limits = new() { ["rows"] = 10 };
    private static readonly IQueryBinder Binder = QueryBinder.Create();

    public delegate bool RowFilter(string row);
    public class WithCallback { public string? Term { get; set; } public RowFilter? Filter { get; set; } }
    public class Report { public IReadOnlySet<string> Allowed => Columns; public IReadOnlyDictionary<string, int> Caps { get; init; } = Limits; }
    public class Settings { public static readonly Settings Usual = new(); public int Size { get; init; } = 20; }
    public class WithSettings { public Settings Settings { get; init; } = Settings.Usual; }
    public class Customer { public Account Account { get; set; } = new(7, 10); }
    public class Account(int id, decimal balance)
    {
        public int Id { get; } = id;
        public decimal Balance { get; private set; } = balance;
        public string? Nickname { get; set; }
    }
    public class Locked(string? name, bool isAdmin) { public string? Name { get; } = name; [Editable(false)] public bool IsAdmin { get; } = isAdmin; }
    public class WithRoles([BindNever] IEnumerable<string>? roles) { public IReadOnlyList<string> Roles { get; } = [.. roles ?? []]; }
    public class Staff(string? name, IEnumerable<string>? roles) : WithRoles(roles) { public string? Name { get; } = name; }

    public abstract class Device { public string? Kind { get; set; } }
    public class Laptop : Device { [Range(1, 64)] public int Cores { get; set; } }
    public class Basket { public Device? Device { get; set; } public List<Device>? Devices { get; set; } }
    public class Bill { public decimal Price { get; set; } public decimal Qty { get; set; } [Range(0, 1000)] public decimal Sum => Price * Qty; }
    public record struct Interval(int From, int To) : IValidatableObject
    {
        public readonly IEnumerable<ValidationResult> Validate(ValidationContext validationContext) => From <= To ? [] : [new("from is after to")];
    }
    public readonly struct Percent(int value) { public int Value { get; init; } = value <= 100 ? value : throw new ArgumentException("over 100"); }
    public readonly record struct Window(int Page = 1, int Size = 20);
    public record Structs(Percent Share, Window Window, Interval? Span);

    public sealed class Tier { public static readonly Tier Pro = new(); private Tier() { } }
    public class WithTier { public Tier? Tier { get; set; } public List<Tier>? Tiers { get; set; } public System.Net.Mail.MailAddress? To { get; set; } }
    public record Spot(int X, int Y) { public static Spot Read(string text) => new(int.Parse(text.Split('x')[0], null), int.Parse(text.Split('x')[1], null)); }
    public interface IWord<T> where T : IWord<T>, new() { string Text { get; set; } static bool TryParse(string text, out T word) => (word = new T { Text = text }) is not null; }
    public class Slug : IWord<Slug> { public string Text { get; set; } = ""; }
    public class NonEmptyCollection<T>(IEnumerable<T> items) : IReadOnlyCollection<T>
    {
        private readonly List<T> _items = items.Any() ? [.. items] : throw new ArgumentException("needs an item");
        public int Count => _items.Count;
        public IEnumerator<T> GetEnumerator() => _items.GetEnumerator();
        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
    public record NeedsOne(NonEmptyCollection<int> Ids, string? Term);
    /// <summary>As value-object generators make them: the default equals nothing, not even itself.</summary>
    public readonly struct Ticket(int number)
    {
        public int Number { get; } = number;
        public static bool TryParse(string text, out Ticket ticket) => (ticket = new(int.TryParse(text, out var n) ? n : 0)).Number > 0;
        public override bool Equals(object? obj) => Number > 0 && obj is Ticket ticket && ticket.Number == Number;
        public override int GetHashCode() => Number;
    }
    public class WithTicket { public Ticket Ticket { get; set; } }
    public class Bounds { [Range(0, 9)] public int Size { get; set; } }
    public class Tree { public Tree? Not { get; set; } public Bounds Bounds { get; set; } = new(); }

    public class Row { public int Qty { get; set; } [StockBinding] public string? Sku { get; set; } }
    public class Bulk { public List<Row>? Rows { get; set; } public Dictionary<string, Dictionary<string, int>>? Groups { get; set; } public List<List<int>>? Grid { get; set; } }
    public enum Rank { Guest, Admin }
    public class Profile { public string? Name { get; init; } public string? Hash { get; private set; } public Dictionary<Rank, int> Quota { get; set; } = []; public Profile Hashed() { Hash = "h"; return this; } }

    [HttpGet("callback")] public object Get([FromQuery] WithCallback q) => new { q.Term };
    [HttpGet("report")] public object Get([FromQuery] Report q) => new { Columns, Limits };
    [HttpGet("settings")] public object Get([FromQuery] WithSettings q) => q.Settings;
    [HttpGet("update")] public async Task<object> Update() { var customer = new Customer(); return new { ok = await TryUpdateModelAsync(customer), customer }; }
    [HttpGet("locked")] public object Get([FromQuery] Locked q) => q;
    [HttpGet("staff")] public object Get([FromQuery] Staff q) => q;
    [HttpGet("files/{**path}")] public object Get(string path, [FromMatrix] int? v) => new { path };
    [HttpGet("basket")] public object Get([FromQuery] Basket q) => new { };
    [HttpGet("bill")] public object Get([FromQuery] Bill q) => new { };
    [HttpGet("structs")] public object Get([FromQuery] Structs q) => q.Window;
    [HttpGet("tier")] public object Get([FromQuery] WithTier q) => new { };
    [HttpGet("point")] public object Get([FromQuery] Spot p) => p;
    [HttpGet("slug")] public object Get([FromQuery] Slug s) => s;
    [HttpGet("needs")] public object Get([FromQuery] NeedsOne q) => new { };
    [HttpGet("ticket")] public object Get([FromQuery] WithTicket q) => q;
    [HttpGet("tree")] public object Get([FromQuery] Tree q) => new { };
    [HttpPost("bulk")] public object Post([FromForm] Bulk q) => new { };

    [HttpGet("profile")]
    public async Task<object> ByHand() => (await Binder.BindAsync(Request.QueryString.Value!, new BindOptions<Profile>
    {
        Existing = new Profile { Quota = { [Rank.Admin] = 1 } }.Hashed(),
        DisallowedFields = ["quota.Admin"],
    })).EnsureValid();
}

public class PlainSafetyController : ControllerBase
{
    [HttpGet("s/groups")] public object Get(SafetyController.Bulk q) => new { };
}
