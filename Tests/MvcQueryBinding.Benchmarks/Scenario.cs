namespace MvcQueryBinding.Benchmarks;

/// <summary>A request, and the sum that the action must see in its model; null if the request must be refused.</summary>
public sealed record Scenario(string Name, string Path, string Query, long? Sum)
{
    private const string Flat = "term=lamp&page=2&size=50&active=true&price=9.5&state=Open&day=2024-05-01&ids=1&ids=2&ids=3&ids=4&ids=5";

    /// <summary>Spellings that every contender binds. The first is the floor that the others are measured from.</summary>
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

    public static Scenario Ints(string name, string key, int count) => new(name, "/flat", Repeat(count, i => $"{key}={i}"), SumBelow(count));

    public static Scenario Commas(int count) => new($"{count} ints, commas", "/flat", $"ids={string.Join(',', Enumerable.Range(0, count))}", SumBelow(count));

    /// <summary>One pair for each object, so that 10,000 of them are within the limit on pairs.</summary>
    public static Scenario SmallObjects(int count) => new($"{count} objects", "/nested", Repeat(count, i => $"lines[{i}].qty={i}"), SumBelow(count));

    public static Scenario Objects(int count, string sku = ".sku", string qty = ".qty") =>
        new($"{count} objects", "/nested", Repeat(count, i => $"lines[{i}]{sku}=a{i}&lines[{i}]{qty}={i}"), SumBelow(count));

    public override string ToString() => Name;

    private static string Repeat(int count, Func<int, string> pair) => string.Join('&', Enumerable.Range(0, count).Select(pair));

    private static long SumBelow(int count) => (long)count * (count - 1) / 2;
}
