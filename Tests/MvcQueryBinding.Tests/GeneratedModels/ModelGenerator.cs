namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Makes up what a model means: its members, their types, and what guards and validates them.</summary>
public sealed class ModelGenerator(Random random)
{
    public static readonly ValueSpec Number = new("int", ["1", "2", "42", "-3"], "20", "x");

    private static readonly ValueSpec Text = new("string", ["a", "Doe, Jane", "é&=", "[x]", "null"], "\"name\"", null);
    private static readonly ValueSpec Choice = new("State", ["Hello", "World", "BackOrder"], "State.World", "nope")
    {
        OtherSpellings = { ["BackOrder"] = "BACK_ORDER" },
    };

    private static readonly ValueSpec[] Values =
    [
        Number,
        Number,
        Number,
        Text,
        Text,
        Choice,
        new("bool", ["True", "False"], "true", "maybe") { OtherSpellings = { ["True"] = "on", ["False"] = "0" } },
        new("decimal", ["1.5", "-20"], "2.5m", "x"),
        new("DateOnly", ["2024-05-01", "1999-12-31"], null, "never") { OtherSpellings = { ["2024-05-01"] = "20240501" } },
        new("Code", ["AB", "Z"], null, "lower"),
        new("TimeSpan", ["01:30:00", "2.00:00:01"], null, "soon") { OtherSpellings = { ["01:30:00"] = "PT1H30M" } },
        new("byte[]", ["+/8=", "AQID"], null, "A"),
        new("Sku", ["a", "A, 1"], null, "too long") { IsKnownToStock = false },
        new("OrderId", ["1", "7"], null, "x") { IsKnownToStock = false },
        new("object", ["a", "1,2"], null, null) { IsKnownToStock = false },
        new("MvcQueryBinding.Tests.Support.Hex", ["10", "ff"], null, "zz") { IsKnownToStock = false },
    ];

    private static readonly FixtureSpec[] Uncreatable =
    [
        .. new[] { "IThing", "Thing", "Hidden" }.Select(code => new FixtureSpec(code, [], ["""{"size":"1"}"""])),
        new("Callback", [], ["""{"object":"x","method":"1"}"""]),
    ];

    private static readonly string[] Trees = ["""{"a":"1","b":{"c":["x","y"]}}""", """["a"]""", """[{"a":"1"},["b"]]"""];

    private static readonly FixtureSpec[] Special =
    [
        new("Device", ["""{"kind":"laptop","cores":"4"}"""], ["""{"kind":"laptop","cores":"999"}"""]),
        new(
            "Figure",
            ["""{"kind":"circle","radius":"2"}""", """{"sides":["1","2"],"kind":"box"}"""],
            ["""{"kind":"circle","radius":"99"}""", """{"kind":"star"}""", """{"radius":"2"}"""]
        ),
        new("IParcel", ["""{"grams":"5"}"""], ["""{"grams":"999"}"""]),
        new("object", Trees, []),
        new("System.Text.Json.Nodes.JsonNode", Trees, []),
    ];

    // To a request's keys, a member that comes from a claim or a cookie is a guarded one.
    private static readonly string[] Guards =
    [
        "BindNever",
        "Editable(false)",
        "ReadOnly(true)",
        "MvcQueryBinding.FromClaim(\"sub\")",
        "MvcQueryBinding.FromCookie",
    ];

    private int _objects;

    public ObjectSpec Next(int depth = 2)
    {
        var name = $"T{_objects++}";

        // The first member is a plain number, so that every object can be addressed.
        MemberSpec[] members =
        [
            new("M0", Number),
            .. Enumerable.Range(1, random.Next(1, 6)).Select(number => Member($"M{number}", depth)),
        ];

        // An object with a binder or a source of its own is tried even without keys, and then asked for what is [BindRequired].
        members = members.Any(member => member.Attribute is not null || member.HasSourceOfOurs)
            ? [.. members.Select(member => member with { IsRequired = false })]
            : members;
        return new(name, members, random.Next(4) == 0 ? "M0" : null);
    }

    private T Pick<T>(T[] choices) => choices[random.Next(choices.Length)];

    private bool OneIn(int count) => random.Next(count) == 0;

    private TypeSpec Type(int depth) =>
        random.Next(depth > 0 ? 12 : 8) switch
        {
            < 5 => Pick(Values),
            5 => Pick(OneIn(3) ? Uncreatable : Special),
            6 => new ListSpec(Pick(Values)),
            7 => new MapSpec(OneIn(2) ? Text : Choice, Pick(Values)),
            8 => new ListSpec(Type(depth - 1)),
            9 => new MapSpec(OneIn(2) ? Text : Number, Type(depth - 1)),
            10 => new ListSpec(Next(depth - 1)),
            _ => Next(depth - 1),
        };

    private MemberSpec Member(string name, int depth)
    {
        if (OneIn(6))
        {
            return Pick<MemberSpec>([
                new(name, new ListSpec(Number with { Texts = ["1"] })) { Shared = ("SharedSet", "IReadOnlySet<int>") },
                new(name, new ListSpec(Number)) { Shared = ("SharedList", Pick(["IReadOnlyList<int>", "IEnumerable<int>"])) },
                new(name, new MapSpec(Text, Number)) { Shared = ("SharedMap", "IReadOnlyDictionary<string, int>") },
                new(name, new FixtureSpec("Limits", ["""{"size":"5"}""", """{"deep":{"ids":["1"]}}"""], ["""{"size":"x"}"""]))
                {
                    Shared = ("SharedLimits", "Limits"),
                },
                new(name, Text with { Texts = ["UP", "A B"] }) { Attribute = "ModelBinder(typeof(UpperBinder))" },
                new(name, Text with { Texts = ["UP"] }) { Attribute = "ModelBinder(typeof(OddModelsController.SlowBinder))" },
            ]);
        }

        var type = OneIn(3) && depth > 0 ? Next(depth - 1) : Type(depth);
        var isGuarded = OneIn(7);
        var isNumber = type == Number && !isGuarded;
        var isRequired = isNumber && OneIn(6);
        var hasDefault = type is ValueSpec { Default: not null } && !isRequired && OneIn(3);
        var mustAllowNull =
            type is FixtureSpec
            || (isGuarded && !hasDefault)
            || (type is ValueSpec { Code: "string" or "Code" or "Sku" or "object" or "byte[]" } && !hasDefault);
        return new(name, type)
        {
            IsNullable = mustAllowNull || OneIn(2),
            HasDefault = hasDefault,
            Guard = isGuarded ? Pick(Guards) : null,
            HasRange = isNumber && OneIn(2),
            IsPicky = isNumber && OneIn(5),
            IsRequired = isRequired,
            HasAlias = OneIn(6),
        };
    }
}
