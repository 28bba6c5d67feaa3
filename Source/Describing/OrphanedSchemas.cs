using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Removes the components that only the replaced parameters and fields used. They would show <c>[BindNever]</c> members, for one.</summary>
internal sealed class OrphanedSchemas
{
    private readonly OpenApiDocument _document;

    /// <summary>The schemas that no parameter or body referred to before the correction. They are there for another reason, and always stay.</summary>
    private readonly string[] _kept;

    public OrphanedSchemas(OpenApiDocument document, IEnumerable<IOpenApiSerializable> inputs)
    {
        _document = document;
        _kept = [.. Schemas.Keys.Except(SchemaReferences.FindIds(document, inputs))];
    }

    private IDictionary<string, IOpenApiSchema> Schemas => SchemaReferences.ComponentsOf(_document);

    public void Remove()
    {
        var components = _document.Components is null ? null : new OpenApiComponents(_document.Components) { Schemas = null };
        var withoutSchemas = new OpenApiDocument
        {
            Paths = _document.Paths,
            Webhooks = _document.Webhooks,
            Components = components,
        };
        var stillUsed = SchemaReferences.FindIds(_document, [withoutSchemas, .. _kept.Select(id => Schemas[id])]);
        var orphans = Schemas.Keys.Except(_kept).Except(stillUsed).ToArray();
        foreach (var id in orphans)
        {
            Schemas.Remove(id);
        }
    }
}
