using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>The app's filters decide of each <c>[MatchQuery]</c> sibling as they would if it had the path to itself.</summary>
[TestFixtureSource(typeof(Generator), nameof(Generator.WithPackage))]
public class HiddenSiblingTests(string generator)
{
    [TestCase("first", "second third")]
    [TestCase("second", "first third")]
    [TestCase("third", "first second")]
    [TestCase("first third", "second")]
    public async Task A_sibling_that_a_document_filter_removes_is_not_merged_back(string hidden, string shown)
    {
        var app = new Generator(generator) { DocumentFilter = document => RemoveByTag(document, hidden.Split(' ')) };

        var document = await app.GenerateAsync<Api>();

        var operation = document.Operation("/reports").ToJsonString();
        document.Names("/reports").Split(' ').Except(["by"]).ShouldBe(shown.Split(' '));
        hidden.Split(' ').ShouldAllBe(name => !operation.Contains(name));
        document.Paths().ShouldBe(["/early", "/reports", "/totals"], ignoreOrder: generator == Generator.Microsoft);
    }

    [Test]
    public async Task A_filter_that_removes_the_path_removes_all_siblings()
    {
        var app = new Generator(generator) { DocumentFilter = document => document.Paths.Remove("/reports") };

        var document = await app.GenerateAsync<Api>();

        document.Paths().ShouldBe(["/early", "/totals"]);
    }

    [Test]
    public async Task A_sibling_on_which_a_filter_throws_is_left_out()
    {
        static void ThrowOnSecond(OpenApiDocument document) =>
            document
                .Paths["/reports"]
                .Operations[HttpMethod.Get]
                .Parameters.First(parameter => parameter.Name != "second")
                .Description = "seen";

        var document = await new Generator(generator) { DocumentFilter = ThrowOnSecond }.GenerateAsync<Api>();

        document.Names("/reports").Split(' ').Except(["by"]).ShouldBe(["first", "third"]);
    }

    [Test]
    public async Task A_document_filter_changes_each_sibling_once()
    {
        static void Mark(OpenApiDocument document)
        {
            foreach (var parameter in document.Paths["/reports"].Operations[HttpMethod.Get].Parameters)
            {
                parameter.Description += "seen";
            }
        }

        var document = await new Generator(generator) { DocumentFilter = Mark }.GenerateAsync<Api>();

        var own = document.Parameters("/reports").Where(parameter => (string)parameter["name"] != "by");
        own.Select(parameter => (string)parameter["description"]).ShouldBe(["seen", "seen", "seen"]);
    }

    [Test]
    public async Task The_security_of_siblings_is_alternatives()
    {
        static void Secure(OpenApiDocument document)
        {
            document.AddComponent("key", new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = "bearer" });
            var operation = document.Paths["/reports"].Operations[HttpMethod.Get];
            if (operation.Summary is { } role)
            {
                operation.Security = [new() { [new OpenApiSecuritySchemeReference("key", document)] = [role] }];
            }
        }

        static void NoteRole(OpenApiOperation operation, ApiDescription action) =>
            operation.Summary = action.ActionDescriptor.EndpointMetadata.OfType<IAuthorizeData>().FirstOrDefault()?.Roles;

        var document = await new Generator(generator)
        {
            OperationFilter = NoteRole,
            DocumentFilter = Secure,
        }.GenerateAsync<Api>();

        document.Operation("/reports")["security"].ToJsonString().ShouldBe("""[{},{"key":["staff"]},{"key":["admin"]}]""");
    }

    private static void RemoveByTag(OpenApiDocument document, string[] tags)
    {
        foreach (var (path, item) in document.Paths.ToArray())
        {
            if (item.Operations[HttpMethod.Get].Tags.Any(tag => tags.Contains(tag.Name)))
            {
                document.Paths.Remove(path);
            }
        }
    }

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpGet("early")]
        public int Early() => 0;

        [HttpGet("reports"), MatchQuery("by=first"), Tags("first")]
        public int First(int first) => first;

        [HttpGet("reports"), MatchQuery("by=second"), Tags("second"), Authorize(Roles = "staff")]
        public int Second(int second) => second;

        [HttpGet("reports"), MatchQuery("by=third"), Tags("third"), Authorize(Roles = "admin")]
        public int Third(int third) => third;

        [HttpGet("totals"), Tags("totals")]
        public int Totals() => 0;
    }
}
