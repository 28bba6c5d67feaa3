namespace MvcQueryBinding.Tests.OpenApi;

public class MicrosoftOpenApiTests : DocumentTests
{
    protected override void Register(IServiceCollection services) => services.AddOpenApi(options => options.AddQueryBinding());

    protected override string Map(WebApplication app)
    {
        app.MapOpenApi();
        return "/openapi/v1.json";
    }
}
