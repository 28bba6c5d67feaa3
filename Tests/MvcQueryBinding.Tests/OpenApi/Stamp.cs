using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>A filter of the usual kind, which throws on a parameter that ApiExplorer does not list.</summary>
public sealed class Stamp : IOperationFilter
{
    public static void Apply(OpenApiOperation operation, ApiDescription action)
    {
        foreach (var parameter in (operation.Parameters ?? []).Cast<OpenApiParameter>())
        {
            var listed = action.ParameterDescriptions.First(one => one.Name == parameter.Name);
            parameter.Extensions = new Dictionary<string, IOpenApiExtension> { ["x-seen"] = new JsonNodeExtension(listed.Name) };
        }
    }

    public void Apply(OpenApiOperation operation, OperationFilterContext context) => Apply(operation, context.ApiDescription);
}
