using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Tests.OpenApi;

public class MicrosoftOpenApiTests : DocumentTests
{
    protected override string ContentSchema => "contentSchema";

    protected override void Register(IServiceCollection services, Use use) =>
        services.AddOpenApi(options =>
        {
            if (use == Use.Package)
            {
                options.AddQueryBinding();
                return;
            }

            options.AddOperationTransformer(StampAsync);
            if (use == Use.Both)
            {
                options.AddQueryBinding();
            }

            options.AddOperationTransformer(StampAsync);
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
