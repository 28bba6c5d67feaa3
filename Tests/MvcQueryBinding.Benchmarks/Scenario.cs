namespace MvcQueryBinding.Benchmarks;

/// <summary>A request, and the sum that the action must see in its model; null if the request must be refused.</summary>
public sealed record Scenario(string Name, string Path, string Query, long? Sum)
{
    public const string Flat =
        "term=lamp&page=2&size=50&active=true&price=9.5&state=Open&day=2024-05-01&ids=1&ids=2&ids=3&ids=4&ids=5";

    private const string Profile =
        "Name=Kit&Mail=k%40example.org&MailAgain=k%40example.org&Age=40&Born=1986-02-03&Agree=true&Agree=false"
        + "&Home.Street=Main+1&Home.Zip=1234&Home.City=Oslo&Roles=a&Roles=b&__RequestVerificationToken=abcdefgh";

    /// <summary>Spellings that every contender binds.</summary>
    public static Scenario[] Common { get; } =
    [
        new("binds nothing", "/none", Flat, 0),
        new("one int", "/one", "page=2", 2),
        new("flat class", "/flat", Flat, 67),
        new("flat record", "/record", Flat, 67),
        Ints("100 ints", "ids", 100),
        Objects(20),
        Objects(200),
        new("bad values", "/flat", "page=x&size=y&price=z&day=never&ids=1&ids=two", null),
    ];

    /// <summary>Requests that only stock and the library are measured on. Under /minimal, stock is <c>[AsParameters]</c>.</summary>
    public static Scenario[] Further { get; } =
    [
        new("five parameters", "/five", "term=lamp&page=2&size=50&active=true&state=Open", 52),
        new("validated record", "/validated", Flat, 67),
        new("no source", "/plain/7", Flat, 74),
        new("route and query", "/stores/7", Flat, 74),
        new("form", "/form", Flat, 67) { IsForm = true },
        new("route id", "/items/7", "", 7),
        new("edit form", "/profile", Profile, 40) { IsForm = true },
        new("update", "/update", Profile, 40) { IsForm = true },
        new("50 entries", "/entries", Repeat(50, i => $"meta[k{i}]={i}"), SumBelow(50)),
        new("minimal API", "/minimal/flat", Flat, 67),
    ];

    public bool IsForm { get; init; }

    /// <summary>The same request to an endpoint that binds nothing.</summary>
    public Scenario Floor =>
        this with
        {
            Path = Path.StartsWith("/minimal", StringComparison.Ordinal) ? "/minimal/none" : "/none",
            Sum = 0,
        };

    public static Scenario Ints(string name, string key, int count) =>
        new(name, "/flat", Repeat(count, i => $"{key}={i}"), SumBelow(count));

    public static Scenario Commas(int count) =>
        new($"{count} ints, commas", "/flat", $"ids={string.Join(',', Enumerable.Range(0, count))}", SumBelow(count));

    /// <summary>One pair for each object, so that 10,000 of them are within the limit on pairs.</summary>
    public static Scenario SmallObjects(int count) =>
        new($"{count} objects", "/nested", Repeat(count, i => $"lines[{i}].qty={i}"), SumBelow(count));

    public static Scenario Objects(int count, string sku = ".sku", string qty = ".qty") =>
        new($"{count} objects", "/nested", Repeat(count, i => $"lines[{i}]{sku}=a{i}&lines[{i}]{qty}={i}"), SumBelow(count));

    public override string ToString() => Name;

    private static string Repeat(int count, Func<int, string> pair) => string.Join('&', Enumerable.Range(0, count).Select(pair));

    private static long SumBelow(int count) => (long)count * (count - 1) / 2;
}
