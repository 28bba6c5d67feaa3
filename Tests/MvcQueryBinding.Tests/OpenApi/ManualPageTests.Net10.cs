using System.Text.Json.Nodes;
using MvcQueryBinding.Tests.Docs;

namespace MvcQueryBinding.Tests.OpenApi;

public class ManualPageTests
{
    [Test]
    public async Task The_document_says_what_the_page_shows()
    {
        var shown = Repository.Read("docs/openapi.md").Split("```json")[1].Split("```")[0];

        var document = await new Generator(Generator.Swashbuckle).GenerateAsync<ShelvesController>();

        Json.Sorted(document.Parameters("/shelves")).ShouldBe(Json.Sorted(JsonNode.Parse(shown)));
    }

    [Test]
    public async Task The_sample_of_the_setting_keeps_the_type_of_a_dictionary()
    {
        await using var app = await TestApp.StartAsync(
            [typeof(ShelvesController)],
            mvc => KeepTypes(mvc.AddQueryBinding().Services),
            host => host.MapSwagger()
        );

        var answer = await app.GetAsync("/swagger/v1/swagger.json");

        ((string)answer.Body.Parameter("/shelves", "stock")["schema"]["type"]).ShouldBe("object");
    }

    private static void KeepTypes(IServiceCollection services)
    {
        #region KeepTypedCollections
        services.AddSwaggerGen(options => options.AddQueryBinding(document => document.KeepTypedCollections = true));
        #endregion
    }
}
