using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.Routing;
using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Binds generated models from hostile text in a real host, makes a link from each, and follows it.</summary>
public class GeneratedLinkTests
{
    private const int ModelsInBatch = 25;
    private const int Requests = 12;

    private static readonly string[] HostileTexts =
    [
        "",
        " ",
        "\0",
        "null",
        "undefined",
        "a,b",
        "a, b",
        " a ",
        "a&b=c#d",
        "100%",
        "%2C",
        "+",
        "[]",
        "[1]",
        "[a",
        "a]",
        "{}",
        """{"a":1}""",
        "[object Object]",
        "\"",
        "a\r\nb",
        "ü😀",
        "a;b|c",
        "0",
        "-1",
    ];

    /// <summary>A short run with a fixed seed. The Fuzz target passes other parameters.</summary>
    [Test]
    public async Task Following_a_link_gives_the_model_that_it_was_made_from()
    {
        var models = TestContext.Parameters.Get("linkedModels", ModelsInBatch);
        var seed = TestContext.Parameters.Get("seed", 1);
        var followed = 0;

        for (var batch = 0; batch < models / ModelsInBatch; batch++)
        {
            followed += await FollowBatchAsync(unchecked((seed * 100_000) + batch));
        }

        followed.ShouldBeGreaterThan(models);
    }

    private static async Task<int> FollowBatchAsync(int seed)
    {
        var random = new Random(seed);
        var models = Enumerable.Range(0, ModelsInBatch).Select(_ => new ModelGenerator(random).Next()).ToArray();
        var sources = models.Select((model, number) => new DeclarationWriter(random).Write($"N{number}", model)).ToArray();
        var controllers = models.Select(
            (model, number) => ControllerFor(model, number, prefix: random.Next(3) == 0 ? "f" : null)
        );
        var assembly = ModelCompiler.Compile($"Linked{seed}", string.Concat(sources.Concat(controllers)));
        await using var app = await TestApp.StartAsync(
            [.. assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(LinkingController)))],
            mvc =>
                mvc.AddQueryBinding(Fixtures.Configure)
                    .AddMvcOptions(options => options.ModelBinderProviders.Insert(0, new DeviceBinder()))
        );

        var followed = 0;
        foreach (var (number, model) in models.Index())
        {
            for (var i = 0; i < Requests; i++)
            {
                var sent = new GeneratedRequest(random, model).Sent;
                MakeHostile(sent, random);
                var request = $"/n{number}/{random.Next(4)}?f={Uri.EscapeDataString(sent.ToJsonString())}";
                followed += await FollowAsync(app, request, $"Batch {seed}: {sent.ToJsonString()}\n{sources[number]}") ? 1 : 0;
            }
        }

        return followed;
    }

    /// <summary>False if the request itself was not valid.</summary>
    private static async Task<bool> FollowAsync(TestApp app, string request, string context)
    {
        var first = await app.GetAsync(request);
        first.Status.ShouldBeOneOf([200, 400], $"{first.Text}\n{context}");
        if (first.Status == 400)
        {
            return false;
        }

        var link = (string)first.Body["link"];
        var second = await app.GetAsync(link);

        second.Status.ShouldBe(200, $"{link} gave {second.Text}\n{context}");
        ((string)second.Body["model"]).ShouldBe((string)first.Body["model"], $"{link}\n{context}");
        return true;
    }

    private static void MakeHostile(JsonNode node, Random random)
    {
        JsonNode?[] children = node is JsonObject members ? [.. members.Select(member => member.Value)] : [.. node.AsArray()];
        foreach (var child in children.OfType<JsonNode>())
        {
            if (child is not JsonValue)
            {
                MakeHostile(child, random);
            }
            else if (random.Next(5) == 0)
            {
                child.ReplaceWith(HostileTexts[random.Next(HostileTexts.Length)]);
            }
        }
    }

    private static string ControllerFor(ObjectSpec model, int number, string? prefix) =>
        $$"""
            public class N{{number}}Controller : MvcQueryBinding.Tests.GeneratedModels.LinkingController
            {
                [HttpGet("n{{number}}/{style}")]
                public object Get(int style, [FromQuery{{(
                prefix is null ? "" : $"(Name = \"{prefix}\")"
            )}}] N{{number}}.{{model.Name}} f) => Link(f, style);
            }

            """;
}

public abstract class LinkingController : ControllerBase
{
    protected object Link(object model, int style)
    {
        if (!ModelState.IsValid)
        {
            return BadRequest(ModelState);
        }

        var link = Url.ActionWithQuery(new UrlActionContext { Values = new { style } }, (QueryStyle)style, model);
        return new { link, model = Snapshot.Show(Snapshot.Of(model).Where(value => !IsListedAsChanged(value.Key, value.Value))) };
    }

    /// <summary>A blank comes back as null, as docs/writing.md says.</summary>
    private static bool IsListedAsChanged(string path, string text) => !path.EndsWith('/') && string.IsNullOrWhiteSpace(text);
}
