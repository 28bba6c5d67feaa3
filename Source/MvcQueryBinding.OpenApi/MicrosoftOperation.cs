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
        if (schema.Items is OpenApiSchema items)
        {
            schema.Items = MoveToComponents(items);
        }

        return MoveToComponents(schema);
    }

    /// <summary>
    /// The generator returns an enum inline, with the name of the component that it would have made of it. This makes that
    /// component and returns a reference to it. Any other schema is returned as it is.
    /// </summary>
    private IOpenApiSchema MoveToComponents(OpenApiSchema schema)
    {
        if (schema.Properties is { Count: > 0 } || schema.Metadata is not { } metadata)
        {
            return schema;
        }

        if (!metadata.TryGetValue("x-schema-id", out var id) || id is not string { Length: > 0 } name)
        {
            return schema;
        }

        Context.Document!.AddComponent(name, schema);
        return new OpenApiSchemaReference(name, Context.Document);
    }
}
