using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;

namespace MvcQueryBinding.OpenApi;

/// <summary>An operation that Microsoft.AspNetCore.OpenApi made.</summary>
internal sealed record MicrosoftOperation(OpenApiOperation Operation, OpenApiOperationTransformerContext Context)
    : GeneratedOperation(Operation, Context.Description)
{
    public override async Task<IOpenApiSchema> CreateSchemaAsync(ApiParameterDescription description)
    {
        var type = Nullable.GetUnderlyingType(description.Type) ?? description.Type;
        var schema = await Context.GetOrCreateSchemaAsync(type, description);
        return new SchemaComponents(Context.Document!).Extract(schema);
    }

    public override async Task<TypePreview> PreviewAsync(Type type) =>
        new(await Context.GetOrCreateSchemaAsync(type), new Dictionary<string, IOpenApiSchema>());

    public override string? DescriptionOf(IOpenApiSchema property)
    {
        if (property is not OpenApiSchema inline)
        {
            return null;
        }

        return SchemaComponents.IdOf(inline) is null ? inline.Description : SchemaComponents.ReferenceDescriptionOf(inline);
    }
}
