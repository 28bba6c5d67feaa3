using FsCheck;
using FsCheck.Fluent;

namespace MvcQueryBinding.Tests.Properties;

/// <summary>Queries in MVC's own spellings that touch no documented difference. Some fail validation.</summary>
public static class StockQueries
{
    public static Gen<string> Any()
    {
        var number = Gen.OneOf(Gen.Choose(-5, 1200).Select(value => $"{value}"), Gen.Elements("0x1F", "+7+", "%2B3", "007"));
        var text = RandomModels.Text.Where(value => !value.TrimStart().StartsWith('[')).Select(Uri.EscapeDataString);
        var fraction = Gen.Elements("1.5", "-2e3", ".5", "3");
        var state = Gen.Elements("hello", "BackOrder", "2", "+World+");
        var label = Gen.Elements("a", "B", "x-y", "7", "k1");
        var time = Gen.Elements("2024-05-01T08:00:00Z", "2024-05-01T08:00:00%2B02:00", "05/06/2024+10:00+%2B01:00");

        Gen<string> One(string key, Gen<string> value) => value.Select(sent => $"{key}={sent}");
        Gen<string> Scalar(string key, Gen<string> value) =>
            Gen.Frequency((4, One(key, value)), (1, All(One(key, value), One(key[..^1] + key[^1..].ToUpperInvariant(), value))));
        Gen<string> Indexed(string key, Func<string, Gen<string>> element) =>
            Gen.OneOf(
                Gen.Choose(1, 3)
                    .SelectMany(count => All([.. Enumerable.Range(0, count).Select(index => element($"{key}[{index}]"))])),
                All(Gen.Constant($"{key}.index=y&{key}.index=x"), element($"{key}[x]"), element($"{key}[y]"))
            );
        Gen<string> List(string key, Gen<string> value) =>
            Gen.OneOf(
                Gen.Choose(1, 3).SelectMany(count => All([.. Enumerable.Repeat(One(key, value), count)])),
                Indexed(key, inner => One(inner, value))
            );
        Gen<string> Map(string key, Func<string, Gen<string>> value) =>
            label.SelectMany(name =>
                Gen.OneOf(
                    value($"{key}[{name}]"),
                    value($"{key}.{name}"),
                    All(Gen.Constant($"{key}[0].key={name}"), value($"{key}[0].value"))
                )
            );
        Gen<string> Bounds(string key) =>
            All(Scalar($"{key}.min", number), Maybe(One($"{key}.max", Gen.OneOf(number, Gen.Constant("")))));
        Gen<string> Line(string key) =>
            All(
                Scalar($"{key}.qty", number),
                Maybe(One($"{key}.sku", text)),
                Maybe(List($"{key}.notes", text)),
                Maybe(One($"{key}.discount", number))
            );

        Gen<string>[] members =
        [
            Scalar("store", number),
            Scalar("term", text),
            Scalar("active", Gen.Elements("true", "False")),
            One("flag", Gen.Elements("true", "")),
            Scalar("weight", fraction),
            Scalar("maxPrice", fraction),
            Scalar("since", time),
            Scalar("day", Gen.Elements("2024-02-29", "12/31/2023")),
            Scalar("state", state),
            Scalar("days", Gen.Elements("mon", "Wed")),
            List("states", state),
            List("ids", number),
            List("tags", text),
            List("amounts", fraction),
            List("times", time),
            Bounds("price"),
            Indexed("lines", Line),
            Map("meta", key => One(key, text)),
            Map("bins", Bounds),
            Indexed("grid", key => List(key, number)),
            One("filter.filters[0].field", text),
            One("isAdmin", Gen.Constant("true")),
            One("other", text),
        ];
        return All([.. members.Select(Maybe)]);
    }

    private static Gen<string> Maybe(Gen<string> part) => Gen.Frequency((2, Gen.Constant("")), (1, part));

    private static Gen<string> All(params Gen<string>[] parts) =>
        Gen.CollectToArray(parts).Select(all => string.Join('&', all.Where(part => part.Length > 0)));
}
