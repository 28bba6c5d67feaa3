using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;
using MvcQueryBinding.Describing;

namespace MvcQueryBinding.OpenApi;

internal sealed record MicrosoftOperation(OpenApiOperation Operation, OpenApiOperationTransformerContext Context)
    : GeneratedOperation(Operation, Context.Description)
{
    public override async Task<IOpenApiSchema> CreateSchemaAsync(ApiParameterDescription description)
    {
        var schema = await Context.GetOrCreateSchemaAsync(
            Nullable.GetUnderlyingType(description.Type) ?? description.Type,
            description
        );
        schema.Items = schema.Items is OpenApiSchema items ? Shared(items) : schema.Items;
        return Shared(schema);
    }

    /// <summary>The generator hands out an enum inline, with the name of the component that it would have made of it.</summary>
    private IOpenApiSchema Shared(OpenApiSchema schema)
    {
        if (
            schema is { Properties: null or { Count: 0 }, Metadata: { } metadata }
            && metadata.TryGetValue("x-schema-id", out var id)
            && id is string { Length: > 0 } name
        )
        {
            Context.Document!.AddComponent(name, schema);
            return new OpenApiSchemaReference(name, Context.Document);
        }

        return schema;
    }
}
