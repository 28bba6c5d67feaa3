using System.Text.Json.Nodes;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>Generates a document with whichever version of Swashbuckle the project has.</summary>
public static class SwaggerApp
{
    public static async Task<JsonNode> GenerateAsync<TController>(Action<SwaggerGenOptions> configure, params string[] settings)
    {
        await using var app = await TestApp.StartAsync(
            [typeof(TController)],
            mvc => mvc.AddQueryBinding().Services.AddSwaggerGen(configure),
            host => host.UseSwagger(),
            settings
        );
        var answer = await app.GetAsync("/swagger/v1/swagger.json");
        answer.Status.ShouldBe(200, answer.Text);
        return answer.Body;
    }
}
