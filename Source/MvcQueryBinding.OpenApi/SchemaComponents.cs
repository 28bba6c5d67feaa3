using Microsoft.OpenApi;

namespace MvcQueryBinding.OpenApi;

/// <summary>
/// Asked for a schema, the generator returns all of it inline, and notes on each part what it would have made of it. This makes
/// those components.
/// </summary>
internal sealed class SchemaComponents(OpenApiDocument document)
{
    /// <summary>The name of the component that a schema would be, if any.</summary>
    public static string? IdOf(OpenApiSchema schema) => Note(schema, "x-schema-id") is string { Length: > 0 } id ? id : null;

    /// <summary>The description of a property whose own schema would be a component.</summary>
    public static string? ReferenceDescriptionOf(OpenApiSchema schema) => Note(schema, "x-ref-description") as string;

    /// <summary>Returns a reference if the schema becomes a component, and otherwise the schema.</summary>
    public IOpenApiSchema Extract(IOpenApiSchema schema) => Extract(schema, baseId: null);

    private static object? Note(OpenApiSchema schema, string key) =>
        schema.Metadata is { } notes && notes.TryGetValue(key, out var value) ? value : null;

    private IOpenApiSchema Extract(IOpenApiSchema schema, string? baseId)
    {
        if (schema is not OpenApiSchema inline)
        {
            return schema;
        }

        ExtractParts(inline);
        if (IdOf(inline) is not { } ownId)
        {
            return inline;
        }

        // A derived type's component has its base type's name in front, which is what the discriminator's mapping says.
        var id = baseId + ownId;
        document.AddComponent(id, inline);
        return new OpenApiSchemaReference(id, document) { Description = ReferenceDescriptionOf(inline) };
    }

    private void ExtractParts(OpenApiSchema schema)
    {
        schema.Items = schema.Items is null ? null : Extract(schema.Items);
        schema.AdditionalProperties = schema.AdditionalProperties is null ? null : Extract(schema.AdditionalProperties);
        schema.AnyOf = schema.AnyOf?.Select(variant => Extract(variant, IdOf(schema))).ToList();
        schema.Properties = schema.Properties?.ToDictionary(
            property => property.Key,
            property => ExtractProperty(property.Value)
        );
    }

    private IOpenApiSchema ExtractProperty(IOpenApiSchema property)
    {
        var isNullable = property is OpenApiSchema inline && Note(inline, "x-is-nullable-property") is true;
        var extracted = Extract(property);
        if (!isNullable || extracted == property)
        {
            return extracted;
        }

        return new OpenApiSchema { OneOf = [new OpenApiSchema { Type = JsonSchemaType.Null }, extracted] };
    }
}
