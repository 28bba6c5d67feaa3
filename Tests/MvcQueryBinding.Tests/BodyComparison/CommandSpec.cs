using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.BodyComparison;

/// <summary>One way to declare a member, and the JSON values to send for it.</summary>
/// <param name="Declaration">C#, where # is the member's name.</param>
/// <param name="Values">JSON texts. One that starts with a number and a colon shows that row of <see cref="BodyDifferences"/>.</param>
internal sealed record MemberKind(string Declaration, params string[] Values);

/// <summary>A generated model, with the attributes of both serializers.</summary>
internal sealed record CommandSpec(string Name, string Attributes, bool IsRecord, MemberKind[] Members, CommandSpec? Inner)
{
    private const string Both = "{ get; set; }";

    private static readonly MemberKind[] Kinds =
    [
        new($"int # {Both}", "5", "\"x\"", "null", "1.0", "1:\"#7\""),
        new($"string? # {Both}", "\"a,b\"", "null", "0:\"\""),
        new($"DateTime? # {Both}", "\"2024-01-02T03:04:05+02:00\"", "\"2024-01-02\"", "null"),
        new($"List<DateTimeOffset>? # {Both}", "[\"2024-01-02T03:04:05+02:00\"]"),
        new($"DayOfWeek # {Both}", "1", "1:\"MONDAY\"", "2:99"),
        new($"List<string>? # {Both}", "[\"a\",\"b,c\"]", "[]", "null", "1:\"a\""),
        new($"Dictionary<string, int>? # {Both}", """{"a":1,"B":2}""", "{}"),
        new($"List<KeyValuePair<string, int>>? # {Both}", """[{"key":"a","value":1},{"key":"b","value":2}]"""),
        new($"object? # {Both}", "3:5"),
        new($"Spot? # {Both}", "\"1 2\"", "\"x\""),
        new($"List<Spot>? # {Both}", "[\"1 2\",\"3 4\"]"),
        new($"Dictionary<string, Spot>? # {Both}", """{"a":"1 2"}"""),
        new($"[JsonPropertyName(\"@\"), N.JsonProperty(\"@\")] int # {Both}", "5"),
        new($"[JsonRequired, N.JsonRequired] decimal # {Both}", "0", "2.5"),
        new($"[N.JsonProperty(Required = N.Required.DisallowNull)] string? # {Both}", "null", "\"a\""),
        new($"[JsonIgnore, N.JsonIgnore] int # {Both}", "6:5"),
        new($"[HiddenByContract] int # {Both}", "5"),
        new($"[DoubledByContract] int # {Both}", "5"),
        new($"[JsonConverter(typeof(Cents)), N.JsonConverter(typeof(NewtonsoftCents))] decimal # {Both}", "250", "\"x\""),
        new($"[N.JsonProperty(ItemConverterType = typeof(NewtonsoftCents))] List<decimal>? # {Both}", "[250]"),
        new($"[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)] double # {Both}", "\"NaN\"", "1.5"),
        new($"[BindNever] int # {Both}", "4:5"),
        new($"List<int> # {Both} = [1];", "[2]"),
        new($"[JsonObjectCreationHandling(JsonObjectCreationHandling.Populate)] List<int> # {Both} = [1];", "[2]"),
        new($"Extent # {Both} = new() {{ Width = 5 }};", """{"height":1}""", "{}"),
        new("[JsonInclude, N.JsonProperty] string? # { get; private set; }", "\"a\""),
        new("[JsonInclude] int #;", "5", "\"x\""),
        new("List<int> # { get; } = [];", "5:[2]"),
    ];

    public static CommandSpec Generate(Random random, string name, int depth = 0)
    {
        var isRecord = random.OneIn(3);
        var kinds = Array.FindAll(Kinds, kind =>
            !isRecord || (kind.Declaration.EndsWith(Both, StringComparison.Ordinal) && !kind.Declaration.Contains("Doubled"))
        );
        return new(
            name,
            random.Pick("", "", "", "extension", "callbacks", "strict"),
            isRecord,
            [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => random.Pick(kinds))],
            depth == 0 && random.OneIn(2) ? Generate(random, $"{name}Inner", depth + 1) : null
        );
    }

    public string Write()
    {
        var members = Members
            .Select((kind, number) => kind.Declaration.Replace("#", NameOf(number)).Replace("@", $"given{number}"))
            .ToList();
        if (Inner is not null)
        {
            members.AddRange([$"{Inner.Name}? OneRow {Both}", $"List<{Inner.Name}>? AllRows {Both}"]);
        }

        var body = Attributes switch
        {
            "extension" => $"[JsonExtensionData, N.JsonExtensionData] public Dictionary<string, object>? Rest {Both}",
            "callbacks" => Callbacks.Members,
            _ => "",
        };
        var head =
            Attributes == "strict"
                ? "[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow), N.JsonObject(MissingMemberHandling = N.MissingMemberHandling.Error)]"
                : "";
        var bases = Attributes == "callbacks" ? ": IJsonOnDeserializing, IJsonOnDeserialized" : "";
        var declaration = IsRecord
            ? $"record {Name}({string.Join(", ", members.Select(member => member.Replace("[", "[property: ").Replace(Both, "")))}) {bases} {{ {body} }}"
            : $"class {Name} {bases} {{ {string.Join(' ', members.Select(AsPublic))} {body} }}";
        return $"{head} public {declaration}\n{Inner?.Write()}";
    }

    /// <summary>Makes a body, and adds to <paramref name="planted"/> the known differences that it shows.</summary>
    public string GenerateBody(Random random, Func<string, string> naming, HashSet<int> planted, bool mayPlant)
    {
        var pairs = new List<string>();
        foreach (var (number, kind) in Members.Index().Where(_ => !random.OneIn(4)))
        {
            var value = random.OneIn(2) ? kind.Values[0] : random.Pick(kind.Values);
            if (value is [var row, ':', .. var json])
            {
                if (!mayPlant)
                {
                    continue;
                }

                planted.Add(row - '0');
                value = json;
            }

            pairs.Add($"\"{(kind.Declaration.Contains('@') ? $"given{number}" : naming(NameOf(number)))}\":{value}");
        }

        if (Inner is not null && !random.OneIn(3))
        {
            var inner = Inner.GenerateBody(random, naming, planted, mayPlant);
            pairs.Add(random.OneIn(2) ? $"\"{naming("OneRow")}\":{inner}" : $"\"{naming("AllRows")}\":[{inner},{inner}]");
        }

        if (random.OneIn(4))
        {
            pairs.Add("\"misspelt\":\"red\"");
        }

        return $"{{{string.Join(',', pairs)}}}";
    }

    private static string NameOf(int number) => $"Member{(char)('A' + number)}x";

    private static string AsPublic(string member) =>
        member.Insert(member.StartsWith('[') ? member.IndexOf("] ", StringComparison.Ordinal) + 2 : 0, "public ");
}
