using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;
using MvcQueryBinding.Scopes;

namespace MvcQueryBinding.Tests.Scopes;

public class ScopeTests
{
    private const string Legacy = "Scopes:0:Match=*.LegacyApi";

    [TestCase("/current?tags=a,b&page_size=5", """{"tags":["a","b"],"pageSize":5}""")]
    [TestCase("/legacy?tags=a,b&page_size=5&trem=x", """{"tags":["a,b"],"pageSize":5}""")]
    [TestCase("/legacy/update?tags=a,b", """{"tags":["a,b"]}""")]
    public async Task A_scope_starts_from_the_options_of_the_app(string target, string expected)
    {
        await using var app = await StartAsync(
            "KeyNaming=SnakeCase",
            "UnknownKeys=Reject",
            Legacy,
            "Scopes:0:SplitStrings=Never",
            "Scopes:0:UnknownKeys=Ignore"
        );

        var answer = await app.GetAsync(target);

        answer.ShouldBeJson(expected);
    }

    [TestCase("Enabled=false", "Scopes:0:Enabled=true")]
    [TestCase("Observe=true", "Scopes:0:Observe=false")]
    public async Task One_controller_can_be_switched_on_first(string forApp, string forScope)
    {
        await using var app = await StartAsync(forApp, Legacy, forScope);

        var switchedOn = await app.GetAsync("/legacy?tags[]=a");
        var asBefore = await app.GetAsync("/current?tags[]=a");

        switchedOn.ShouldBeJson("""{"tags":["a"]}""");
        asBefore.ShouldBeJson("""{"tags":[]}""");
    }

    [Test]
    public async Task The_first_scope_that_fits_counts_and_code_comes_first()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(LegacyApi)],
            mvc =>
                mvc.AddQueryBinding(options => options.AddScope("*.Scopes.*", scope => scope.SplitStrings = SplitStrings.Never)),
            settings: [Legacy, "Scopes:0:Enabled=false"]
        );

        var answer = await app.GetAsync("/legacy?tags[]=a,b");

        answer.ShouldBeJson("""{"tags":["a,b"]}""");
        app.Logs.Lines.ShouldHaveSingleItem().ShouldContain("The scope '*.LegacyApi' applies to no action");
    }

    [Test]
    public async Task Links_caches_and_documents_go_by_the_scope_of_their_action()
    {
        await using var app = await StartAsync("CorrectApiExplorer=true", Legacy, "Scopes:0:KeyNaming=KebabCase");

        var link = await app.GetAsync("/link");
        await app.GetAsync("/legacy/cached?page-size=1");
        var cached = await app.GetAsync("/legacy/cached?page-size=2");
        var actions = app
            .Services.GetRequiredService<IApiDescriptionGroupCollectionProvider>()
            .ApiDescriptionGroups.Items[0]
            .Items;

        link.Text.ShouldBe("/legacy?page-size=5");
        cached.ShouldBeJson("""{"pageSize":2}""");
        actions.Single(action => action.RelativePath == "legacy").ParameterDescriptions[1].Name.ShouldBe("page-size");
        actions.Single(action => action.RelativePath == "current").ParameterDescriptions[1].Name.ShouldBe("pageSize");
    }

    [TestCase("Scopes:0:Enabled=false", "'QueryBinding:Scopes:0' needs a Match")]
    [TestCase($"{Legacy} Scopes:0:SplitStrings=Sometimes", "'QueryBinding:Scopes:0:SplitStrings' is 'Sometimes'")]
    [TestCase($"{Legacy} Scopes:0:Split=Never", "'QueryBinding:Scopes:0:Split' is not an option")]
    [TestCase($"{Legacy} Scopes:0:MaxDepth=0", "In the scope '*.LegacyApi': The query binding option MaxDepth is 0")]
    [TestCase($"{Legacy} Scopes:0:CorrectApiExplorer=true", "CorrectApiExplorer' can only be set for the whole app")]
    [TestCase($"{Legacy} Scopes:0:Scopes:0:Match=*", "Scopes' can only be set for the whole app")]
    public async Task A_wrong_scope_stops_the_app_from_starting(string settings, string words)
    {
        var failure = await Should.ThrowAsync<OptionsValidationException>(() => StartAsync(settings.Split(' ')));

        failure.Message.ShouldContain(words);
    }

    [Test]
    public void A_parser_in_a_scope_is_refused_by_name()
    {
        static void Configure(QueryBindingOptions options) => options.AddScope("*", scope => scope.AddParser(Version.Parse));

        var failure = Should.Throw<OptionsValidationException>(() => QueryBinder.Create(Configure));

        failure.Message.ShouldContain("AddParser can only be set for the whole app");
    }

    [Test]
    public void The_build_says_which_assemblies_came_in_packages()
    {
        var path = Path.ChangeExtension(typeof(ScopeTests).Assembly.Location, "deps.json");

        var names = DependencyFile.ReadStockPackageAssemblies(path);

        names.ShouldContain("NSwag.AspNetCore");
        names.ShouldNotContain("MvcQueryBinding.Tests");
        names.ShouldNotContain("MvcQueryBinding.Swashbuckle");
    }

    [Test]
    public void A_file_that_is_no_record_of_a_build_names_no_package()
    {
        var names = DependencyFile.ReadStockPackageAssemblies(typeof(ScopeTests).Assembly.Location);

        names.ShouldBeEmpty();
    }

    private static Task<TestApp> StartAsync(params string[] settings) =>
        TestApp.StartAsync(
            [typeof(CurrentApi), typeof(LegacyApi)],
            mvc => mvc.AddQueryBinding().Services.AddOutputCache(),
            app => app.UseOutputCache(),
            settings
        );

    public class Filter
    {
        public List<string>? Tags { get; set; }
        public int? PageSize { get; set; }
    }

    [ApiController]
    public class CurrentApi : ControllerBase
    {
        [HttpGet("current")]
        public Filter Get([FromQuery] Filter filter) => filter;

        [HttpGet("link")]
        public string Link() =>
            Url.ActionWithQuery(
                new() { Controller = nameof(LegacyApi), Action = "Get" },
                QueryStyle.Repeated,
                new Filter { PageSize = 5 }
            );
    }

    [ApiController]
    public class LegacyApi : ControllerBase
    {
        [HttpGet("legacy")]
        public Filter Get([FromQuery] Filter filter) => filter;

        [HttpGet("legacy/cached"), OutputCache(VaryByQueryKeys = ["tags"])]
        public Filter Cached([FromQuery] Filter filter) => filter;

        [HttpGet("legacy/update")]
        public async Task<Filter> Update()
        {
            var filter = new Filter();
            await TryUpdateModelAsync(filter);
            return filter;
        }
    }
}
