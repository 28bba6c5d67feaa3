using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>A form is described by what binds, whether a controller or a minimal API takes it.</summary>
public class FormDocumentTests
{
    [Test]
    public async Task An_upload_is_multipart_with_the_fields_that_bind(
        [ValueSource(typeof(Generator), nameof(Generator.All))] string name,
        [Values("/albums", "/wrapped", "/marked")] string path
    )
    {
        var generator = new Generator(name)
        {
            Map = app =>
            {
                app.MapPost("/wrapped", (Form<Album> album) => album.Value.Title);
                app.MapPost("/marked", ([FromForm] Form<Album> album) => album.Value.Title);
            },
        };

        var form = FormOf(await generator.GenerateAsync<Api>(), path);

        form["properties"].AsObject().Select(field => field.Key).ShouldBe(["title", "cover"], ignoreOrder: true);

        // NSwag marks no field of a form as required.
        if (name != Generator.NSwag)
        {
            form["required"].AsArray().Select(field => (string)field).ShouldBe(["title", "cover"], ignoreOrder: true);
        }
    }

    [Test]
    public async Task What_a_filter_did_to_a_field_stays(
        [ValueSource(typeof(Generator), nameof(Generator.WithPackage))] string name
    )
    {
        var generator = new Generator(name)
        {
            OperationFilter = (operation, _) =>
            {
                var fields = operation.RequestBody.Content.Values.First().Schema.Properties;
                fields.Remove("Cover");
                fields["Title"].Description = "From the filter.";
            },
        };

        var fields = FormOf(await generator.GenerateAsync<Api>(), "/albums")["properties"].AsObject();

        ((string)fields.ShouldHaveSingleItem().Value["description"]).ShouldBe("From the filter.");
    }

    private static JsonNode FormOf(JsonNode document, string path) =>
        document["paths"][path]["post"]["requestBody"]["content"]["multipart/form-data"]["schema"];

    public record Album(string Title, IFormFile Cover, [BindNever] bool IsFeatured);

    [ApiController]
    public class Api : ControllerBase
    {
        [HttpPost("albums")]
        public string Post([FromForm] Album album) => album.Title;
    }
}
