using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.Swagger;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

public class SwashbuckleTests : DocumentTests
{
    [Test]
    public async Task A_conflict_that_no_condition_resolves_is_still_an_error()
    {
        await using var app = await TestApp.StartAsync([typeof(Clashing)], mvc => Register(mvc.AddQueryBinding().Services));

        Should.Throw<SwaggerGeneratorException>(() => app.Services.GetRequiredService<ISwaggerProvider>().GetSwagger("v1")).Message.ShouldContain("Clashing.Other");
    }

    protected override void Register(IServiceCollection services) => services.AddSwaggerGen(options =>
    {
        options.SwaggerDoc("v1", new OpenApiInfo { Title = "Tests", Version = "1" });
        options.CustomSchemaIds(type => string.Concat(type.ToString().Where(char.IsAsciiLetterOrDigit)));
        options.AddQueryBinding();
    });

    protected override string Map(WebApplication app)
    {
        app.MapSwagger();
        return "/swagger/v1/swagger.json";
    }

    [ApiController]
    public class Clashing : ControllerBase
    {
        [HttpGet("same")] public int One() => 1;

        [HttpGet("same")] public int Other() => 2;
    }
}
