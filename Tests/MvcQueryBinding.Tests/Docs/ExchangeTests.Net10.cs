using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace MvcQueryBinding.Tests.Docs;

/// <summary>
/// Sends each request that the docs show in an <c>http</c> block to a <see cref="DocsApp"/>, and expects the answer that is shown.
/// A block has a request line, any headers and a body, and then a line with the status and the answer's JSON. Of a problem it shows
/// only the errors. A comment such as <c>&lt;!-- options: UnknownKeys=Reject --&gt;</c> before it gives the app's settings.
/// </summary>
public partial class ExchangeTests
{
    private readonly Dictionary<string, TestApp> _appsBySettings = [];

    public static IEnumerable<TestCaseData> Exchanges() =>
        from page in SnippetTests.Pages()
        from block in Block().Matches(Repository.Read(page))
        from exchange in BeforeRequestLine().Split(block.Groups["text"].Value).Where(text => text != "")
        select new TestCaseData(block.Groups["settings"].Value, exchange).SetArgDisplayNames(page, exchange.Split('\n')[0]);

    [OneTimeTearDown]
    public async Task Stop()
    {
        foreach (var app in _appsBySettings.Values)
        {
            await app.DisposeAsync();
        }
    }

    [TestCaseSource(nameof(Exchanges))]
    public async Task A_request_gets_the_answer_that_is_shown(string settings, string exchange)
    {
        var shown = Exchange().Match(exchange).Groups;
        shown[0].Success.ShouldBeTrue($"This is not a request and its answer:\n{exchange}");
        var app = await AppWithAsync(settings);

        var answer = await SendAsync(app, shown);

        answer.Status.ShouldBe(int.Parse(shown["status"].Value, CultureInfo.InvariantCulture), answer.Text);
        if (shown["answer"].Value.Trim() is not "" and var expected)
        {
            var actual = answer.Status == 400 ? new JsonObject { ["errors"] = answer.Body["errors"].DeepClone() } : answer.Body;
            Json.Sorted(actual).ShouldBe(Json.Sorted(JsonNode.Parse(expected)));
        }
    }

    private static Task<Answer> SendAsync(TestApp app, GroupCollection shown)
    {
        const string ContentType = "Content-Type: ";
        var headers = shown["header"]
            .Captures.Select(header => header.Value)
            .ToLookup(header => header.StartsWith(ContentType, StringComparison.Ordinal));
        var content = headers[true]
            .Select(header => new StringContent(shown["body"].Value.Trim(), null, header[ContentType.Length..]))
            .SingleOrDefault();
        return app.SendAsync(new HttpMethod(shown["method"].Value), shown["target"].Value, content, [.. headers[false]]);
    }

    private async Task<TestApp> AppWithAsync(string settings)
    {
        if (!_appsBySettings.TryGetValue(settings, out var app))
        {
            app = await DocsApp.StartAsync(settings.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            _appsBySettings.Add(settings, app);
        }

        return app;
    }

    [GeneratedRegex(@"(?:<!-- options: (?<settings>[^\n]+) -->\n)?```http\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("^(?=(?:GET|POST|PUT|DELETE) )", RegexOptions.Multiline)]
    private static partial Regex BeforeRequestLine();

    [GeneratedRegex(
        @"\A(?<method>[A-Z]+) (?<target>\S+)\n(?:(?<header>[\w-]+: [^\n]+)\n)*(?<body>.*?)^HTTP/1\.1 (?<status>\d+)[^\n]*(?<answer>.*)",
        RegexOptions.Singleline | RegexOptions.Multiline
    )]
    private static partial Regex Exchange();
}
