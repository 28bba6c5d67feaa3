using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>An operation as a generator made it, and the way to ask that generator for more.</summary>
internal abstract record GeneratedOperation(OpenApiOperation Operation, ApiDescription Action)
{
    /// <summary>Whether the generator has an attribute that hides a parameter.</summary>
    public virtual bool KnowsIgnoreAttribute => false;

    /// <summary>The schema that the generator would have made, with the app's mappings and filters.</summary>
    public abstract Task<IOpenApiSchema> CreateSchemaAsync(ApiParameterDescription description);

    /// <summary>Runs the app's parameter filters on a parameter that they have not seen.</summary>
    public virtual Task FilterAsync(OpenApiParameter parameter, ApiParameterDescription description) => Task.CompletedTask;
}
