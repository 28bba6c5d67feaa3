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

/// <summary>Starts an app in a new process each time, and times its start and the first requests to two of its actions.</summary>
public static class StartUp
{
    private const int Rounds = 11;

    private static readonly string[] Contenders = ["stock", "library"];
    private static readonly string[] Steps = ["start-up", "first request", "unused action"];

    private static readonly Dictionary<string, App> Apps = new()
    {
        ["api"] = new(typeof(TaggedController<>), Controllers: 50, Environments.Production),
        ["forms"] = new(typeof(EditController<>), Controllers: 600, Environments.Development),
    };

    public static void Print()
    {
        foreach (var (app, pause) in ((string, int)[])[("api", 0), ("api", 500), ("forms", 500)])
        {
            // times[round][contender][step]
            var times = Enumerable
                .Range(0, Rounds)
                .Select(_ => Array.ConvertAll(Contenders, contender => RunProcess(contender, app, pause)))
                .ToArray();
            foreach (var (step, name) in Steps.Index())
            {
                double Median(int contender) => times.Select(round => round[contender][step]).Order().ElementAt(Rounds / 2);

                // CSharpier puts a space before an alignment, which dotnet format refuses.
                // csharpier-ignore
                Console.WriteLine(
                    $"{app,-5} with a pause of {pause,3} ms, {name,-13}  stock {Median(0),4:F0} ms   library {Median(1),4:F0} ms   {Median(1) / Median(0):F2} times as long"
                );
            }
        }
    }

    /// <summary>What each of those processes does.</summary>
    public static async Task RunAsync(string contender, string name, int pause)
    {
        var clock = Stopwatch.StartNew();
        var parts = Apps[name];
        var builder = WebApplication.CreateBuilder(["--urls=http://127.0.0.1:0", $"--environment={parts.Environment}"]);
        builder.Logging.ClearProviders();
        var mvc = builder
            .Services.AddControllers(options => options.Conventions.Add(parts))
            .ConfigureApplicationPartManager(manager => manager.FeatureProviders.Add(parts));
        _ = contender == "library" ? mvc.AddQueryBinding() : mvc;
        await using var app = builder.Build();
        app.MapControllers();
        await app.StartAsync();
        var started = clock.Elapsed.TotalMilliseconds;

        await Task.Delay(pause);
        var port = new Uri(app.Urls.Single()).Port;
        var first = await TimeRequestAsync(port, controller: 7);
        var unused = await TimeRequestAsync(port, parts.Controllers - 1);
        Console.WriteLine(FormattableString.Invariant($"{started} {first} {unused}"));
    }

    private static async Task<double> TimeRequestAsync(int port, int controller)
    {
        using var client = new TcpClient("127.0.0.1", port);
        var clock = Stopwatch.StartNew();
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"GET /{controller}/flat?{Scenario.Flat} HTTP/1.0\r\n\r\n"));
        var response = await new StreamReader(client.GetStream()).ReadToEndAsync();
        return response.EndsWith("\n67", StringComparison.Ordinal)
            ? clock.Elapsed.TotalMilliseconds
            : throw new InvalidOperationException(response);
    }

    private static double[] RunProcess(string contender, string app, int pause)
    {
        using var process = Process.Start(
            new ProcessStartInfo(Environment.ProcessPath, ["start", contender, app, $"{pause}"]) { RedirectStandardOutput = true }
        );
        return
        [
            .. process.StandardOutput.ReadToEnd().Split(' ').Select(time => double.Parse(time, CultureInfo.InvariantCulture)),
        ];
    }

    /// <summary>Makes controllers that each have a route and models of their own.</summary>
    private sealed record App(Type Controller, int Controllers, string Environment)
        : IApplicationFeatureProvider<ControllerFeature>,
            IApplicationModelConvention
    {
        public void PopulateFeature(IEnumerable<ApplicationPart> parts, ControllerFeature feature)
        {
            feature.Controllers.Clear();
            foreach (
                var tag in typeof(object)
                    .Assembly.ExportedTypes.Where(type =>
                        type is { IsClass: true, IsGenericType: false } or { IsEnum: true, ContainsGenericParameters: false }
                    )
                    .Take(Controllers)
            )
            {
                feature.Controllers.Add(Controller.MakeGenericType(tag).GetTypeInfo());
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

public class TaggedProfile<TTag> : Profile
{
    public TaggedFlat<TTag>? Filter { get; set; }
    public List<TaggedNested<TTag>>? Orders { get; set; }
}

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

[Route("")]
public class EditController<TTag> : ControllerBase
{
    [HttpGet("flat")]
    public int Get(TaggedFlat<TTag> query) => query.Page + query.Size + query.Ids.Sum();

    [HttpPost("edit")]
    public int Post(TaggedProfile<TTag> profile) => profile.Age;
}
