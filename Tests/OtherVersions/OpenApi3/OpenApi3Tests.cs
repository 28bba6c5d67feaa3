using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>The packages are compiled against Microsoft.OpenApi 2. Here they run on version 3, with Swashbuckle 11.</summary>
public class OpenApi3Tests
{
    [Test]
    public void Every_member_that_a_package_uses_is_in_version_3([Values("OpenApi", "Swashbuckle")] string package)
    {
        var file = Path.Combine(AppContext.BaseDirectory, $"MvcQueryBinding.{package}.dll");
        var module = Assembly.LoadFrom(file).ManifestModule;

        var owners = FindOpenApiMembers(file).Select(token => module.ResolveMember(token).Module.Assembly).Distinct();

        owners.ShouldHaveSingleItem().GetName().Version.Major.ShouldBe(3);
    }

    [Test]
    public async Task Bodies_and_responses_are_added_corrected_and_merged()
    {
        var document = await SwaggerApp.GenerateAsync<Api>(options => options.AddQueryBinding());

        var merged = document.Operation("/merged");
        document.Members(document.Body("/commands/{id}")).ShouldBe("title lines");
        document.Body("/merged")["anyOf"].AsArray().Count.ShouldBe(2);
        merged["responses"]["200"]["content"]["application/json"]["schema"]["anyOf"].AsArray().Count.ShouldBe(2);
        document.Operation("/uploads")["requestBody"].ToJsonString().ShouldNotContain("dryRun");
        document.Names("/uploads").ShouldBe("dryRun");
        ((string)document.Parameter("/search/{id};q={q}", "lines")["example"]).ShouldBe("""[{"sku":"text","qty":1}]""");
        OpenApiDocument.Parse(document.ToJsonString(), "json").Diagnostic.Errors.ShouldBeEmpty();
    }

    private static List<int> FindOpenApiMembers(string file)
    {
        using var image = new PEReader(File.OpenRead(file));
        var metadata = image.GetMetadataReader();
        bool IsInOpenApi(EntityHandle owner) =>
            owner.Kind == HandleKind.TypeReference
            && metadata.GetString(metadata.GetTypeReference((TypeReferenceHandle)owner).Namespace) == "Microsoft.OpenApi";

        var members = metadata.MemberReferences.Where(member => IsInOpenApi(metadata.GetMemberReference(member).Parent));
        return [.. members.Select(member => MetadataTokens.GetToken(member))];
    }

    public record Line(string Sku, int Qty);

    public record Command(int Id, string Title, Line[]? Lines);

    public record Upload(string Title, [FromQuery] bool DryRun);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("commands/{id}")]
        public int Change([FromRequest] Command command) => command.Id;

        [HttpPost("uploads")]
        public string Post([FromForm] Upload upload) => upload.Title;

        [HttpGet("search/{id}")]
        public int Search(int id, [FromMatrix] string? q, [FromQuery] Line[] lines) => id;

        [HttpPost("merged"), MatchQuery("as=text")]
        public string[] Text([FromBody] string[] lines) => lines;

        [HttpPost("merged")]
        public int Number([FromBody] Line line) => line.Qty;
    }
}
