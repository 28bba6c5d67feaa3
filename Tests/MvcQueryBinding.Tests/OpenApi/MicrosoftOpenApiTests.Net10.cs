using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

public class MicrosoftOpenApiTests : DocumentTests
{
    protected override string ContentSchema => "contentSchema";

    protected override void Register(IServiceCollection services, Use use) =>
        services.AddOpenApi(options =>
        {
            _ = use == Use.Package ? options : options.AddOperationTransformer(StampAsync);
            _ = use == Use.FiltersAlone ? options : options.AddQueryBinding();
            _ = use == Use.Package ? options : options.AddOperationTransformer(StampAsync);
        });

    private static Task StampAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        Stamp.Apply(operation, context.Description);
        return Task.CompletedTask;
    }

    protected override string Map(WebApplication app)
    {
        app.MapOpenApi();
        return "/openapi/v1.json";
    }
}
