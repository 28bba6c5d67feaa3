using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Finds the components that parts of a document refer to.</summary>
internal static class SchemaReferences
{
    public static IDictionary<string, IOpenApiSchema> ComponentsOf(OpenApiDocument document) =>
        document.Components?.Schemas ?? new Dictionary<string, IOpenApiSchema>();

    public static string TextOf(IOpenApiSerializable element)
    {
        using var text = new StringWriter();
        element.SerializeAsV31(new OpenApiJsonWriter(text));
        return text.ToString();
    }

    /// <summary>The ids of the schemas that these elements refer to, directly or through other schemas.</summary>
    public static HashSet<string> FindIds(OpenApiDocument document, IEnumerable<IOpenApiSerializable> roots)
    {
        var components = ComponentsOf(document);
        var reached = new HashSet<string>();
        var pending = new Stack<IOpenApiSerializable>(roots);
        while (pending.TryPop(out var element))
        {
            foreach (var id in ReadDirectReferences(element))
            {
                if (reached.Add(id) && components.TryGetValue(id, out var schema))
                {
                    pending.Push(schema);
                }
            }
        }

        return reached;
    }

    // Microsoft.OpenApi's walker only starts from a whole document, so references are read from the serialised form.
    private static IEnumerable<string> ReadDirectReferences(IOpenApiSerializable element)
    {
        var textsAfterPrefix = TextOf(element).Split("#/components/schemas/").Skip(1);
        return textsAfterPrefix.Select(text => text.Split(['"', '/'], count: 2)[0]);
    }
}
