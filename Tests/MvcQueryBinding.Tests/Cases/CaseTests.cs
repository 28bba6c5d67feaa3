using System.Globalization;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.Cases;

/// <summary>Sends each line of the text files beside this one to a real host. README.md there gives the format.</summary>
[NonParallelizable]
public sealed partial class CaseTests
{
    private const string LongWay = "long-way";
    private static readonly string[] Shapes = ["mutable", "init", "record", "constructor", "struct"];
    private readonly Dictionary<string, TestApp> _apps = [];

    public static IEnumerable<(string Place, string Line, string Options)> Lines()
    {
        foreach (
            var file in Directory.GetFiles(Path.Combine(AppContext.BaseDirectory, "Cases"), "*.txt").Order(StringComparer.Ordinal)
        )
        {
            var options = "";
            var number = 0;
            foreach (var line in File.ReadLines(file))
            {
                number++;
                options = line.StartsWith("@options", StringComparison.Ordinal) ? line["@options".Length..].Trim() : options;
                if (line is [not ('#' or '@'), ..])
                {
                    yield return ($"{Path.GetFileNameWithoutExtension(file)}_{number:000}", line, options);
                }
            }
        }
    }

    public static IEnumerable<TestCaseData> Cases() =>
        Lines().Select(entry => new TestCaseData(entry.Line, entry.Options).SetName(entry.Place));

    [OneTimeTearDown]
    public async Task StopApps()
    {
        foreach (var app in _apps.Values)
        {
            await app.DisposeAsync();
        }
    }

    [TestCaseSource(nameof(Cases))]
    public async Task A_case_holds(string line, string options)
    {
        var parts = Line().Match(line).Groups;
        var method = new HttpMethod(parts["method"].Value);
        var target = Expand(parts["target"].Value);
        var body = Expand(parts["body"].Value);
        var expected = Expand(parts["expected"].Value);
        var isShaped = target.Contains("{shape}", StringComparison.Ordinal);
        var isSearch = isShaped || target.StartsWith("/roundtrip", StringComparison.Ordinal);

        foreach (var shape in isShaped ? Shapes : [""])
        {
            async Task<Answer> SendAsync(string settings)
            {
                var app = await AppAsync(settings);
                var shapedTarget = target.Replace("{shape}", shape, StringComparison.Ordinal);
                return await app.SendAsync(method, shapedTarget, Content(parts["kind"].Value, body));
            }

            TestContext.Out.WriteLine($"{shape} {line[..Math.Min(line.Length, 200)]}");

            var answer = await SendAsync(options);

            if (expected.Split(' ') is ["within", var megabytes])
            {
                // The first request has paid for the plans. Nothing else runs meanwhile, as the fixture is not parallel.
                var before = GC.GetTotalAllocatedBytes(precise: true);
                await SendAsync(options);
                var allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
                allocated.ShouldBeLessThan(long.Parse(megabytes, CultureInfo.InvariantCulture) << 20);
            }

            switch (expected.Split(' ', 3))
            {
                case ["stock"]:
                    answer.Status.ShouldBeLessThan(500, answer.Text);
                    var stock = await SendAsync("stock");
                    Json.Sorted(answer.Body).ShouldBe(Json.Sorted(stock.Body));
                    break;
                case ["no-crash"] or ["within", _] when answer.Status != 200:
                    answer.ShouldRefuse("*");
                    break;
                case ["no-crash"] or ["within", _]:
                    break;
                case ["400", .. var rest]:
                    answer.ShouldRefuse(rest.FirstOrDefault("*"), rest.ElementAtOrDefault(1) ?? "");
                    break;
                case [[not '{', ..] status]:
                    answer.Status.ShouldBe(int.Parse(status, CultureInfo.InvariantCulture));
                    break;
                default:
                    answer.ShouldBeJson(WithDefaults(expected, isSearch));
                    break;
            }

            var longWay = await SendAsync($"{options} {LongWay}");
            longWay.WithoutTraceId().ShouldBe(answer.WithoutTraceId(), "The short cuts changed the answer.");
        }
    }

    private static string WithDefaults(string expected, bool isSearch)
    {
        var model = JsonNode
            .Parse(isSearch ? """{"store":0,"size":20,"limit":10,"active":false,"isAdmin":false}""" : "{}")
            .AsObject();
        foreach (var (name, value) in JsonNode.Parse(expected).AsObject())
        {
            model[name] = value?.DeepClone();
        }

        return new JsonObject(
            model
                .Where(member => member.Value is not null)
                .Select(member => KeyValuePair.Create(member.Key, member.Value.DeepClone()))
        ).ToJsonString();
    }

    private static string Expand(string text) =>
        Repeat()
            .Replace(text, match =>
                string.Concat(
                    Enumerable
                        .Range(0, int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
                        .Select(i => match.Groups[2].Value.Replace("#", $"{i}", StringComparison.Ordinal))
                )
            );

    private static StringContent? Content(string kind, string body) =>
        kind switch
        {
            "form" => new(body, null, "application/x-www-form-urlencoded"),
            "json" => new(body, null, "application/json"),
            "multipart" => new(
                string.Concat(body.Split('&').Select(Part)) + "--b--\r\n",
                MediaTypeHeaderValue.Parse("multipart/form-data; boundary=b")
            ),
            _ => null,
        };

    private static string Part(string field)
    {
        var nameAndValue = field.Split('=', 2);
        var value = nameAndValue[1];
        var heading = $"--b\r\nContent-Disposition: form-data; name=\"{nameAndValue[0]}\"";
        if (!value.StartsWith('@'))
        {
            return $"{heading}\r\n\r\n{value}\r\n";
        }

        var fileAndContent = value[1..].Split(':', 2);
        var file = fileAndContent[0];
        var type = file.EndsWith(".json", StringComparison.Ordinal) ? "\r\nContent-Type: application/json" : "";
        return $"{heading}; filename=\"{file}\"{type}\r\n\r\n{fileAndContent[1]}\r\n";
    }

    private async Task<TestApp> AppAsync(string options)
    {
        if (!_apps.TryGetValue(options, out var app))
        {
            app = await StartAsync(options);
            _apps[options] = app;
        }

        return app;
    }

    private static Task<TestApp> StartAsync(string options)
    {
        if (options == "stock")
        {
            Type[] stockControllers = [typeof(ShapesController), typeof(ExistingController), typeof(SafetyController)];
            return TestApp.StartAsync(stockControllers, AddCustomisations, UseGermanCulture);
        }

        var types = typeof(CaseTests).Assembly.GetTypes().Where(type => type.Namespace == typeof(CaseTests).Namespace);
        var controllers = types.Where(type => type.IsSubclassOf(typeof(ControllerBase))).ToArray();
        var settings = options.Replace(LongWay, "", StringComparison.Ordinal).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return TestApp.StartAsync(controllers, Configure, UseGermanCulture, settings);

        void Configure(IMvcBuilder mvc)
        {
            AddCustomisations(mvc);

            // Neither short cut replaces a service that the app has registered itself.
            if (options.EndsWith(LongWay, StringComparison.Ordinal))
            {
                mvc.Services.AddSingleton(services => ActivatorUtilities.CreateInstance<ParameterBinder>(services));
                var controllerFactory = mvc
                    .Services.Last(service => service.ServiceType == typeof(IControllerFactoryProvider))
                    .ImplementationType;
                mvc.Services.AddSingleton(services =>
                    (IControllerFactoryProvider)ActivatorUtilities.CreateInstance(services, controllerFactory)
                );
            }

            mvc.AddQueryBinding(own => own.AddParser(SafetyController.Spot.Read));
        }
    }

    private static void AddCustomisations(IMvcBuilder mvc) =>
        mvc.AddMvcOptions(options =>
        {
            options.ValueProviderFactories.Insert(0, new TenantValues());
            options.ModelBinderProviders.Insert(0, new CountryBinder());
            options.ModelBinderProviders.Insert(0, new DeviceBinder());
        });

    // A query must not depend on the culture; a form does.
    private static void UseGermanCulture(WebApplication app) =>
        app.Use(
            (context, next) =>
            {
                CultureInfo.CurrentCulture = new CultureInfo("de-DE");
                return next(context);
            }
        );

    [GeneratedRegex(
        @"^(?<method>GET|POST) (?<target>\S+)(?: (?<kind>form|json|multipart) (?<body>\S+))?\s+=> (?<expected>.*?)(?:\s+## .*)?$"
    )]
    private static partial Regex Line();

    [GeneratedRegex(@"<<(\d+)\|(.*?)>>")]
    private static partial Regex Repeat();
}
