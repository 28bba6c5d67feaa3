using System.Diagnostics;
using System.Globalization;
using System.Net.Sockets;
using System.Reflection;
using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.ApplicationParts;
using Microsoft.AspNetCore.Mvc.Controllers;

namespace MvcQueryBinding.Benchmarks;

/// <summary>Starts an app with 200 actions in a new process each time, and times its start and its first request.</summary>
public static class StartUp
{
    private const int Controllers = 50;
    private const int Rounds = 15;
    private static readonly string[] Contenders = ["stock", "library"];

    public static void Print()
    {
        foreach (var pause in (int[])[0, 500])
        {
            // times[round][contender][start or request]
            var times = Enumerable
                .Range(0, Rounds)
                .Select(_ => Array.ConvertAll(Contenders, contender => RunProcess(contender, pause)))
                .ToArray();
            foreach (var (step, name) in ((string[])["start-up", "first request"]).Index())
            {
                double Median(int contender) => times.Select(round => round[contender][step]).Order().ElementAt(Rounds / 2);

                // CSharpier puts a space before an alignment, which dotnet format refuses.
                // csharpier-ignore
                Console.WriteLine(
                    $"Request after {pause,3} ms, {name,-13}  stock {Median(0),4:F0} ms   library {Median(1),4:F0} ms   {Median(1) / Median(0):F2} times as long"
                );
            }
        }
    }

    /// <summary>What each of those processes does.</summary>
    public static async Task RunAsync(string contender, int pause)
    {
        var clock = Stopwatch.StartNew();
        var builder = WebApplication.CreateBuilder(["--urls=http://127.0.0.1:0"]);
        builder.Logging.ClearProviders();
        var mvc = builder
            .Services.AddControllers(options => options.Conventions.Add(new Many()))
            .ConfigureApplicationPartManager(parts => parts.FeatureProviders.Add(new Many()));
        _ = contender == "library" ? mvc.AddQueryBinding() : mvc;
        await using var app = builder.Build();
        app.MapControllers();
        await app.StartAsync();
        var started = clock.Elapsed;

        await Task.Delay(pause);
        using var client = new TcpClient("127.0.0.1", new Uri(app.Urls.Single()).Port);
        clock.Restart();
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"GET /7/flat?{Scenario.Flat} HTTP/1.0\r\n\r\n"));
        var answer = await new StreamReader(client.GetStream()).ReadToEndAsync();
        Console.WriteLine(
            answer.EndsWith("\n67", StringComparison.Ordinal)
                ? FormattableString.Invariant($"{started.TotalMilliseconds} {clock.Elapsed.TotalMilliseconds}")
                : answer
        );
    }

    private static double[] RunProcess(string contender, int pause)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath, ["start", contender, $"{pause}"]) { RedirectStandardOutput = true }
        );
        return
        [
            .. process.StandardOutput.ReadToEnd().Split(' ').Select(time => double.Parse(time, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Makes controllers that each have a route and models of their own.</summary>
    private sealed class Many : IApplicationFeatureProvider<ControllerFeature>, IApplicationModelConvention
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            foreach (
                var tag in typeof(object)
                    .Assembly.ExportedTypes.Where(type => type.IsSubclassOf(typeof(Exception)))
                    .Take(Controllers)
            )
            {
                feature.Controllers.Add(typeof(TaggedController<>).MakeGenericType(tag).GetTypeInfo());
            }
        }

        public void Apply(ApplicationModel application)
        {
            foreach (var (number, controller) in application.Controllers.Index())
            {
                controller.Selectors[0].AttributeRouteModel = new() { Template = $"{number}" };
            }
        }
    }
}

public class TaggedFlat<TTag> : Flat;

public class TaggedNested<TTag> : Nested;

[ApiController, Route("")]
public class TaggedController<TTag> : ControllerBase
{
    [HttpGet("flat")]
    public int Get([FromQuery] TaggedFlat<TTag> query) => query.Page + query.Size + query.Ids.Sum();

    [HttpGet("nested")]
    public int Get([FromQuery] TaggedNested<TTag> query) => query.Lines.Count;

    [HttpGet("{id}")]
    public int Get(int id, string? term) => id;

    [HttpPost("form")]
    public int Post([FromForm] TaggedFlat<TTag> form) => form.Page;
}
