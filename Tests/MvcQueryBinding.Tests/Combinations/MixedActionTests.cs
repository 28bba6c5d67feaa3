using System.Reflection;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.ResponseCaching;

namespace MvcQueryBinding.Tests.Combinations;

/// <summary>What must hold for any mix of features. Each test is a short run with a fixed seed, and the Fuzz target passes another.</summary>
public class MixedActionTests
{
    private static readonly string[] Modes =
    [
        "Enabled=true",
        "Observe=true",
        "Enabled=false",
        "Scopes:0:Match=Mixed1* Scopes:0:SplitStrings=Never",
    ];

    private readonly int _seed = TestContext.Parameters.Get("seed", 1);
    private MixedActions[] _controllers;
    private Assembly _assembly;

    [OneTimeSetUp]
    public void Generate() =>
        (_controllers, _assembly) = MixedActions.Generate(_seed, TestContext.Parameters.Get("mixedControllers", 20));

    [Test]
    public async Task A_cache_changes_no_response(
        [ValueSource(nameof(Modes))] string mode,
        [Values("output", "response")] string cache,
        [Values] bool routesFirst
    )
    {
        var random = new Random(_seed);
        var findings = new Findings();
        var runs = new List<string>();
        await using var plain = await MixedActions.StartAsync(_assembly, mode.Split(' '), app =>
            app.Use(StandInForResponseCache)
        );
        await using var cached = await MixedActions.StartAsync(_assembly, mode.Split(' '), app =>
            UseCache(app, cache, routesFirst)
        );

        foreach (
            var target in _controllers.SelectMany(controller =>
                Enumerable.Range(0, 30).Select(_ => controller.GenerateTarget(random))
            )
        )
        {
            var (expected, actual) = (await plain.GetAsync(target), await cached.GetAsync(target));
            if (Differences(BoundIn(expected), BoundIn(actual)) is { Length: > 0 } kind)
            {
                findings.Add(kind, $"{target} gave {BoundIn(actual).ToJsonString()}, not {BoundIn(expected).ToJsonString()}");
            }

            runs.Add(actual.Status == 200 ? (string)actual.Body["run"] : $"{runs.Count}");
        }

        findings.ShouldBeNone();
        runs.Distinct().Count().ShouldBeLessThan(runs.Count, "Nothing was served from the cache.");
    }

    [Test]
    public async Task A_link_reaches_its_action_with_its_values([ValueSource(nameof(Modes))] string mode)
    {
        var random = new Random(_seed);
        var findings = new Findings();
        var followed = 0;
        await using var app = await MixedActions.StartAsync(_assembly, mode.Split(' '), host =>
            host.Use(StandInForResponseCache)
        );

        foreach (var controller in _controllers.SelectMany(controller => Enumerable.Repeat(controller, 8)))
        {
            var target = controller.GenerateTarget(random);
            if (await app.GetAsync(target) is not { Status: 200 } first)
            {
                continue;
            }

            foreach (var (link, change) in first.Body["links"].AsArray().Zip(controller.Overrides))
            {
                var expected = Changed(first.Body["bound"], change.Changes);
                var actual = BoundIn(link is null ? new(404, "") : await app.GetAsync((string)link));
                followed++;
                if (Differences(expected, actual) is { Length: > 0 } kind)
                {
                    findings.Add(kind, $"{target}{change.Code} linked to {link}, which gave {actual.ToJsonString()}");
                }
            }
        }

        findings.ShouldBeNone();
        followed.ShouldBeGreaterThan(_controllers.Length);
    }

    private static JsonNode BoundIn(Answer answer) =>
        answer.Status == 200 ? answer.Body["bound"] : new JsonObject { ["status"] = answer.Status };

    /// <summary>The names of the members that differ.</summary>
    private static string Differences(JsonNode expected, JsonNode actual) =>
        actual["status"] is not null && expected["status"] is null
            ? "status"
            : string.Join(
                ' ',
                expected.AsObject().Select(member => member.Key).Where(name => !JsonNode.DeepEquals(expected[name], actual[name]))
            );

    private static JsonNode Changed(JsonNode bound, string changes)
    {
        var changed = bound.DeepClone();
        foreach (var (name, value) in JsonNode.Parse(changes).AsObject())
        {
            if (name == "pagesOn")
            {
                changed["page"] = (int)bound["page"] + (int)value;
            }
            else
            {
                changed[name] = value?.DeepClone();
            }
        }

        return changed;
    }

    private static void UseCache(WebApplication app, string cache, bool routesFirst)
    {
        if (routesFirst)
        {
            app.UseRouting();
        }

        _ = cache == "output" ? app.Use(StandInForResponseCache).UseOutputCache() : app.UseResponseCaching();

        if (!routesFirst)
        {
            app.UseRouting();
        }
    }

    /// <summary>The actions' [ResponseCache] throws without this feature, which the response cache would have set.</summary>
    private static Task StandInForResponseCache(HttpContext http, RequestDelegate next)
    {
        http.Features.Set<IResponseCachingFeature>(new ResponseCachingFeature());
        return next(http);
    }
}
