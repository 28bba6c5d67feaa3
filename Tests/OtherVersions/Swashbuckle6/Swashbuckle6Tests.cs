using System.ComponentModel.DataAnnotations;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi.Models;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>An app on Swashbuckle 6 takes no package of ours but the core, and sets <c>CorrectApiExplorer</c>.</summary>
public class Swashbuckle6Tests
{
    private JsonNode _document;

    [OneTimeSetUp]
    public async Task Generate() =>
        _document = await SwaggerApp.GenerateAsync<Api>(
            options =>
            {
                options.IncludeXmlComments(Path.ChangeExtension(typeof(Api).Assembly.Location, "xml"));
                options.OperationFilter<HideInternal>();
            },
            "CorrectApiExplorer=true"
        );

    [TestCase("/search", "term! stars! address.city address.zip stock tags")]
    [TestCase("/plain", "name! top")]
    [TestCase("/reports", "day by! month")]
    public void A_parameter_is_required_where_leaving_it_out_is_refused(string path, string expected)
    {
        var parameters = _document.Parameters(path);

        var listed = parameters.Select(one => one["required"] is null ? $"{one["name"]}" : $"{one["name"]}!");

        string.Join(' ', listed).ShouldBe(expected);
    }

    [TestCase("stock", "What is in store.")]
    [TestCase("tags", "Labels by name.")]
    public void A_dictionary_is_a_string_and_keeps_its_comment(string name, string comment)
    {
        var parameter = _document.Parameter("/search", name);

        ((string)parameter["schema"]["type"]).ShouldBe("string");
        ((string)parameter["description"]).ShouldBe(comment);
    }

    [Test]
    public void A_flat_command_has_a_body()
    {
        var body = _document.Body("/commands/{id}");

        _document.Members(body).ShouldBe("title");
    }

    public class Address
    {
        [Required]
        public string? City { get; set; }

        public string? Zip { get; set; }
    }

    public record Search(string Term, [System.ComponentModel.DataAnnotations.Range(1, 5)] int Stars, Address? Address)
    {
        /// <summary>What is in store.</summary>
        public Dictionary<string, int>? Stock { get; set; }

        [Internal]
        public Dictionary<string, int>? Debug { get; set; }
    }

    public record Command(int Id, string Title);

    [ApiController]
    public class Api : ControllerBase
    {
        /// <summary>Searches.</summary>
        /// <param name="search">The filter.</param>
        /// <param name="tags">Labels by name.</param>
        /// <param name="flags">Hidden.</param>
        [HttpGet("search")]
        public int Find(
            [FromQuery] Search search,
            [FromQuery] Dictionary<string, string> tags,
            [FromQuery, Internal] Dictionary<string, bool> flags
        ) => search.Stars;

        [HttpGet("plain")]
        public string Plain(string name, int? top) => name;

        [HttpGet("reports"), MatchQuery("by=day")]
        public string Daily([Required] string day) => day;

        [HttpGet("reports"), MatchQuery("by=month")]
        public string Monthly([Required] string month) => month;

        [HttpPost("commands/{id}")]
        public int Change([FromRequest] Command command) => command.Id;
    }

    [AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
    public sealed class InternalAttribute : Attribute;

    public sealed class HideInternal : IOperationFilter
    {
        public void Apply(OpenApiOperation operation, OperationFilterContext context)
        {
            var hidden = context.ApiDescription.ParameterDescriptions.Where(IsInternal).Select(entry => entry.Name);
            operation.Parameters = [.. operation.Parameters.ExceptBy(hidden, parameter => parameter.Name)];
        }

        private static bool IsInternal(ApiParameterDescription entry) =>
            entry.CustomAttributes().OfType<InternalAttribute>().Any();
    }
}
