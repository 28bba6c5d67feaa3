using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Removes the components that only the replaced parameters used. They would show <c>[BindNever]</c> members, for one.</summary>
internal sealed class OrphanedSchemas
{
    private readonly OpenApiDocument _document;

    /// <summary>Whatever the components hold that no parameter led to was put there on purpose.</summary>
    private readonly string[] _kept;

    public OrphanedSchemas(OpenApiDocument document, IEnumerable<IOpenApiParameter> parameters)
    {
        _document = document;
        _kept = [.. Schemas.Keys.Except(Reached(parameters))];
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
        var rest = new OpenApiDocument
        {
            Paths = _document.Paths,
            Webhooks = _document.Webhooks,
            Components = components,
        };
        foreach (var id in Schemas.Keys.Except(_kept).Except(Reached([rest, .. _kept.Select(id => Schemas[id])])).ToArray())
        {
            Schemas.Remove(id);
        }
    }

    // The library's walker only starts from a whole document, so references are read from the written form.
    private HashSet<string> Reached(IEnumerable<IOpenApiSerializable> roots)
    {
        var reached = new HashSet<string>();
        var pending = new Stack<IOpenApiSerializable>(roots);
        while (pending.TryPop(out var element))
        {
            foreach (
                var id in TextOf(element).Split("#/components/schemas/").Skip(1).Select(rest => rest.Split(['"', '/'], 2)[0])
            )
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
