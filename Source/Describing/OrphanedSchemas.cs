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
        _kept = [.. Schemas.Keys.Except(FindReferencedIds(inputs))];
    }

    private IDictionary<string, IOpenApiSchema> Schemas =>
        _document.Components?.Schemas ?? new Dictionary<string, IOpenApiSchema>();

    public static string TextOf(IOpenApiSerializable element)
    {
        using var text = new StringWriter();
        element.SerializeAsV31(new OpenApiJsonWriter(text));
        return text.ToString();
    }

    public void Remove()
    {
        var components = _document.Components is null ? null : new OpenApiComponents(_document.Components) { Schemas = null };
        var withoutSchemas = new OpenApiDocument
        {
            Paths = _document.Paths,
            Webhooks = _document.Webhooks,
            Components = components,
        };
        var stillUsed = FindReferencedIds([withoutSchemas, .. _kept.Select(id => Schemas[id])]);
        var orphans = Schemas.Keys.Except(_kept).Except(stillUsed).ToArray();
        foreach (var id in orphans)
        {
            Schemas.Remove(id);
        }
    }

    // Microsoft.OpenApi's walker only starts from a whole document, so references are read from the serialised form.
    private static IEnumerable<string> ReadDirectReferences(IOpenApiSerializable element)
    {
        var textsAfterPrefix = TextOf(element).Split("#/components/schemas/").Skip(1);
        return textsAfterPrefix.Select(text => text.Split(['"', '/'], count: 2)[0]);
    }

    /// <summary>The ids of the schemas that these elements refer to, directly or through other schemas.</summary>
    private HashSet<string> FindReferencedIds(IEnumerable<IOpenApiSerializable> roots)
    {
        var reached = new HashSet<string>();
        var pending = new Stack<IOpenApiSerializable>(roots);
        while (pending.TryPop(out var element))
        {
            foreach (var id in ReadDirectReferences(element))
            {
                if (reached.Add(id) && Schemas.TryGetValue(id, out var schema))
                {
                    pending.Push(schema);
                }
            }
        }

        return reached;
    }
}
