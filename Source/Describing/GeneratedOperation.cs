using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;

namespace MvcQueryBinding.Describing;

/// <summary>An operation as a generator made it, and the way to ask that generator for more.</summary>
internal abstract record GeneratedOperation(OpenApiOperation Operation, ApiDescription Action)
{
    /// <summary>Whether the generator has an attribute that hides a parameter.</summary>
    public virtual bool KnowsIgnoreAttribute => false;

    /// <summary>The schema that the generator would have made, with the app's mappings and filters.</summary>
    public abstract Task<IOpenApiSchema> CreateSchemaAsync(ApiParameterDescription description);

    /// <summary>The same for a type, without adding anything to the document.</summary>
    public abstract Task<TypePreview> PreviewAsync(Type type);

    /// <summary>What the generator has to say of a property itself, as opposed to the property's type.</summary>
    public virtual string? DescriptionOf(IOpenApiSchema property) => (property as OpenApiSchema)?.Description;

    /// <summary>Runs the app's parameter filters on a parameter that they have not seen.</summary>
    public virtual Task FilterAsync(OpenApiParameter parameter, ApiParameterDescription description, ApiInput input) =>
        Task.CompletedTask;
}
