using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Removes the components that only the replaced parameters used. They would show <c>[BindNever]</c> members, for one.</summary>
internal sealed class OrphanedSchemas
{
    private readonly List<IOpenApiParameter> _replaced = [];

    public void Suspect(IEnumerable<IOpenApiParameter> parameters) => _replaced.AddRange(parameters);

    public void RemoveFrom(OpenApiDocument document)
    {
        if (document.Components?.Schemas is not { } schemas)
        {
            return;
        }

        // Whatever else the components hold was put there on purpose, and stays.
        var suspects = Reached(_replaced, schemas);
        var rest = new OpenApiDocument
        {
            Paths = document.Paths,
            Webhooks = document.Webhooks,
            Components = new OpenApiComponents(document.Components) { Schemas = null },
        };
        suspects.ExceptWith(
            Reached([rest, .. schemas.Where(entry => !suspects.Contains(entry.Key)).Select(entry => entry.Value)], schemas)
        );
        foreach (var id in suspects)
        {
            schemas.Remove(id);
        }
    }

    // The library's walker only starts from a whole document, so references are read from the written form.
    private static HashSet<string> Reached(IEnumerable<IOpenApiSerializable> roots, IDictionary<string, IOpenApiSchema> schemas)
    {
        var reached = new HashSet<string>();
        var pending = new Stack<IOpenApiSerializable>(roots);
        while (pending.TryPop(out var element))
        {
            using var text = new StringWriter();
            element.SerializeAsV31(new OpenApiJsonWriter(text));
            foreach (
                var id in text.ToString().Split("#/components/schemas/").Skip(1).Select(rest => rest.Split(['"', '/'], 2)[0])
            )
            {
                if (reached.Add(id) && schemas.TryGetValue(id, out var schema))
                {
                    pending.Push(schema);
                }
            }
        }

        return reached;
    }
}
