using System.Collections;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using MvcQueryBinding.Tests.GeneratedModels;
using MvcQueryBinding.Tests.StockComparison;
using Newtonsoft.Json.Serialization;

namespace MvcQueryBinding.Tests.BodyComparison;

/// <summary>Sends generated bodies to a [FromBody] and a [FromRequest] action in the same app.</summary>
public class BodyComparisonTests
{
    private static readonly Dictionary<string, Action<IMvcBuilder>> Serializers = new()
    {
        ["System.Text.Json"] = _ => { },
        ["System.Text.Json, snake_case"] = mvc => mvc.AddJsonOptions(json => Customise(json.JsonSerializerOptions)),
        ["Newtonsoft.Json"] = mvc => mvc.AddNewtonsoftJson(),
        ["Newtonsoft.Json, snake_case"] = mvc =>
            mvc.AddNewtonsoftJson(json =>
            {
                json.SerializerSettings.ContractResolver = new OwnContracts { NamingStrategy = new SnakeCaseNamingStrategy() };
                json.SerializerSettings.NullValueHandling = Newtonsoft.Json.NullValueHandling.Ignore;
                json.SerializerSettings.DateTimeZoneHandling = Newtonsoft.Json.DateTimeZoneHandling.Utc;
            }),
    };

    private readonly int _seed = TestContext.Parameters.Get("seed", 1);
    private CommandSpec[] _commands;
    private Assembly _assembly;

    [OneTimeSetUp]
    public void Generate()
    {
        var random = new Random(_seed);
        _commands =
        [
            .. Enumerable
                .Range(0, TestContext.Parameters.Get("commands", 80))
                .Select(number => CommandSpec.Generate(random, $"Command{number}")),
        ];
        var actions = _commands.Select(command =>
            $"""
                [HttpPost("body/{command.Name}")] public string Body([FromBody] {command.Name} m) => BodyComparisonTests.Show(m);
                [HttpPost("flat/{command.Name}")] public string Flat([FromRequest] {command.Name} m) => BodyComparisonTests.Show(m);
                """
        );
        _assembly = ModelCompiler.Compile(
            $"Commands{_seed}",
            $$"""
            using System.Text.Json.Serialization; using N = Newtonsoft.Json; using MvcQueryBinding; using MvcQueryBinding.Tests.BodyComparison;
            {{string.Concat(_commands.Select(command => command.Write()))}}
            [ApiController] public class CommandsController : ControllerBase { {{string.Join('\n', actions)}} }
            """
        );
    }

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [TestCaseSource(typeof(BodyComparisonTests), nameof(SerializerNames))]
    public async Task A_body_means_the_same_but_for_the_named_exceptions(string serializer)
    {
        var random = new Random(_seed);
        var findings = new Findings();
        var accepted = 0;
        var isCustomised = serializer.EndsWith("snake_case", StringComparison.Ordinal);
        var naming = isCustomised ? JsonNamingPolicy.SnakeCaseLower : JsonNamingPolicy.CamelCase;
        await using var app = await TestApp.StartAsync(
            services =>
                Serializers[serializer]
                    (
                        services
                            .AddSingleton(new ApplicationPartManager { ApplicationParts = { new AssemblyPart(_assembly) } })
                            .AddControllers()
                            .AddQueryBinding()
                    ),
            host => host.MapControllers()
        );

        foreach (var command in _commands.SelectMany(command => Enumerable.Repeat(command, 6)))
        {
            var planted = new HashSet<int>();
            var body = command.GenerateBody(random, naming.ConvertName, planted, mayPlant: random.OneIn(4));
            body = isCustomised && random.OneIn(4) && body != "{}" ? $"/* a note */ {body[..^1]},}}" : body;

            var expected = await app.PostJsonAsync($"/body/{command.Name}", body);
            var actual = await app.PostJsonAsync($"/flat/{command.Name}", body);

            accepted += expected.Status == 200 ? 1 : 0;
            var isSame = expected.Status == 200 ? actual == expected : actual.Status == 400;
            var isExcused = actual.Status < 500 && (expected.Status >= 500 || planted.Count > 0);
            if (!isSame && !isExcused)
            {
                findings.Add(
                    $"{expected.Status} and {actual.Status} in {command.Name}",
                    $"{body}\n  [FromBody] {expected.Text}\n  [FromRequest] {actual.Text}\n{command.Write()}"
                );
            }
        }

        findings.ShouldBeNone();
        accepted.ShouldBeGreaterThan(_commands.Length);
    }

    [Test]
    public void The_exceptions_are_the_rows_of_the_page()
    {
        var table = Repository.Read("docs/sources.md").Split("### Differences from [FromBody]")[1].Split("\n#")[0];
        var rows = table
            .Split('\n')
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Skip(1)
            .Select(line => line.Split(" | ")[0][2..]);

        rows.ShouldBe(BodyDifferences.Generated.Concat(BodyDifferences.NotGenerated), ignoreOrder: true);
    }

    /// <summary>All that a model holds, in private fields too.</summary>
    public static string Show(object? value) =>
        value switch
        {
            null => "null",
            DateTime or DateTimeOffset => $"{value:O}",
            string or IFormattable or JsonElement => $"{value.GetType().Name} {value}",
            IEnumerable elements => $"[{string.Join(", ", elements.Cast<object>().Select(Show))}]",
            _ =>
                $"{{{string.Join(", ", value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).Select(field => Show(field.GetValue(value))))}}}",
        };

    private static string[] SerializerNames() => [.. Serializers.Keys];

    private static void Customise(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower;
        options.ReadCommentHandling = JsonCommentHandling.Skip;
        options.AllowTrailingCommas = true;
        options.Converters.Add(new JsonStringEnumConverter(allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { OwnContracts.Modify } };
    }
}
