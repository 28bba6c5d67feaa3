using System.Globalization;
using System.Text.Json.Nodes;
using FsCheck;
using FsCheck.Fluent;

namespace MvcQueryBinding.Tests.Properties;

/// <summary>Random instances of <c>Search</c> as JSON, which owes nothing to the binder or the writer.</summary>
public static class RandomModels
{
    private static readonly string[] Fragments =
    [
        "a",
        "B",
        "0",
        " ",
        ",",
        ".",
        "&",
        "=",
        "+",
        "%",
        "%2C",
        "#",
        "?",
        ";",
        "|",
        "\"",
        "\\",
        "'",
        "[",
        "]",
        "[]",
        "{",
        "}",
        "é",
        "日本",
        "🙂",
        "\n",
        "null",
        "undefined",
        "index",
        "key",
        "[1]",
        "[object Object]",
    ];

    /// <summary>Awkward text. It is never blank, since MVC binds that as null.</summary>
    public static Gen<string> Text { get; } =
        Gen.Choose(1, 4)
            .SelectMany(length => Gen.Elements(Fragments).ArrayOf(length))
            .Select(parts => string.Concat(parts))
            .Where(text => !string.IsNullOrWhiteSpace(text));

    public static Gen<JsonNode> Search()
    {
        var number = Gen.Choose(-1000, 1000).Select(value => (JsonNode)value);
        var text = Text.Select(value => (JsonNode)value);
        var fraction = Gen.Choose(-2_000_000, 2_000_000).Select(value => (JsonNode)(value / 8m));
        var flag = Gen.Elements(true, false).Select(value => (JsonNode)value);
        var instant = Gen.Choose(0, int.MaxValue)
            .Zip(Gen.Choose(-12, 12))
            .Select(pair =>
                (JsonNode)
                    DateTimeOffset
                        .FromUnixTimeSeconds(pair.Item1)
                        .ToOffset(TimeSpan.FromHours(pair.Item2))
                        .ToString("yyyy-MM-ddTHH:mm:sszzz", CultureInfo.InvariantCulture)
            );
        var state = OneOf("Hello", "World", "BackOrder", "Unknown", "top");
        var bounds = Members(("min", number), ("max", number));
        var line = Members(
            ("sku", Text.Where(value => value.Length <= 40).Select(value => (JsonNode)value)),
            ("qty", Gen.Choose(0, 1000).Select(value => (JsonNode)value)),
            ("notes", ListOf(text))
        );
        Gen<JsonNode> Node(int depth) =>
            depth == 0
                ? Members(("field", text), ("value", text))
                : Members(("field", text), ("filters", ListOf(Node(depth - 1))));

        return Members(
            ("store", number),
            ("term", text),
            ("size", number),
            ("limit", Gen.OneOf(number, Gen.Constant<JsonNode>(null))),
            ("active", flag),
            ("flag", flag),
            ("weight", fraction),
            ("maxPrice", fraction),
            ("since", instant),
            ("day", instant.Select(value => (JsonNode)((string)value)[..10])),
            ("id", OneOf("0f8fad5b-d9cb-469f-a165-70867728950e")),
            ("state", state),
            ("days", OneOf("Mon", "Mon, Wed", "Mon, Tue, Wed")),
            ("states", ListOf(state)),
            ("ids", ListOf(number)),
            ("tags", ListOf(text)),
            ("amounts", ListOf(fraction)),
            ("times", ListOf(instant)),
            ("price", bounds),
            ("lines", ListOf(line)),
            ("meta", MapOf(text)),
            ("bins", MapOf(bounds)),
            ("grid", ListOf(ListOf(number))),
            ("filter", Node(2))
        );
    }

    /// <summary>The model as it is serialised: with the defaults, and without nulls.</summary>
    public static string Expected(JsonNode model)
    {
        var whole = model.DeepClone().AsObject();
        foreach (
            var (name, value) in new (string, JsonNode)[]
            {
                ("store", 0),
                ("size", 20),
                ("limit", 10),
                ("active", false),
                ("isAdmin", false),
            }
        )
        {
            whole.TryAdd(name, value);
        }

        if (whole["limit"] is null)
        {
            whole.Remove("limit");
        }

        return Json.Sorted(whole);
    }

    /// <summary>The same inputs on every run.</summary>
    public static void Check<T>(Gen<T> inputs, int count, Func<T, Task> test) =>
        Prop.ForAll(inputs.ToArbitrary(), input => test(input).GetAwaiter().GetResult())
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(20_240_501, 1).WithQuietOnSuccess(true));

    private static Gen<JsonNode> OneOf(params string[] values) => Gen.Elements(values).Select(value => (JsonNode)value);

    private static Gen<JsonNode> ListOf(Gen<JsonNode> element) =>
        Gen.Choose(0, 3)
            .SelectMany(length => element.ArrayOf(length))
            .Select(items => (JsonNode)new JsonArray([.. items.Select(item => item.DeepClone())]));

    private static Gen<JsonNode> MapOf(Gen<JsonNode> value) =>
        Gen.Choose(0, 3)
            .SelectMany(length => Text.Zip(value).ArrayOf(length))
            .Select(entries =>
                (JsonNode)
                    new JsonObject(
                        entries
                            .DistinctBy(entry => entry.Item1)
                            .Select(entry => KeyValuePair.Create(entry.Item1, entry.Item2.DeepClone()))
                    )
            );

    private static Gen<JsonNode> Members(params (string Name, Gen<JsonNode> Value)[] members) =>
        Gen.CollectToArray(
                members.Select(member =>
                    Gen.Choose(0, 2)
                        .SelectMany(roll =>
                            roll == 0
                                ? member.Value.Select(value => (member.Name, value))
                                : Gen.Constant<(string, JsonNode)>(default)
                        )
                )
            )
            .Select(all =>
                (JsonNode)
                    new JsonObject(
                        all.Where(member => member.Item1 is not null)
                            .Select(member => KeyValuePair.Create(member.Item1, member.Item2?.DeepClone()))
                    )
            );
}
