using Microsoft.OpenApi;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>The schema that a generator would make of a type, after the app's mappings and schema filters. It is in no document.</summary>
/// <param name="schema">The schema.</param>
/// <param name="components">The schemas that it may refer to.</param>
internal sealed class TypePreview(IOpenApiSchema schema, IDictionary<string, IOpenApiSchema> components)
{
    /// <summary>The schema, and all that it refers to or is composed of.</summary>
    private readonly List<OpenApiSchema> _parts = FindParts(schema, components);

    public bool IsSingleValue => _parts is [var only] && SchemaCorrector.IsSingleValue(only);

    public string? Description => _parts.FirstOrDefault()?.Description;

    /// <summary>Whether the type is described as an object that does not have this member.</summary>
    public bool Lacks(Slot member)
    {
        var isObject = _parts.Exists(part =>
            part.Properties is { Count: > 0 } || part.Type?.HasFlag(JsonSchemaType.Object) == true
        );
        return isObject && FindProperty(member) is null;
    }

    public IOpenApiSchema? FindProperty(Slot member)
    {
        var name = JsonNames.Of(member.Declaration) ?? member.Declaration.Named.PropertyName;
        return _parts
            .SelectMany(part => part.Properties?.ToArray() ?? [])
            .FirstOrDefault(property => ParameterNames.AreAlike(property.Key, name))
            .Value;
    }

    private static List<OpenApiSchema> FindParts(IOpenApiSchema root, IDictionary<string, IOpenApiSchema> components)
    {
        var parts = new List<OpenApiSchema>();
        var pending = new Queue<IOpenApiSchema>([root]);
        while (pending.TryDequeue(out var next))
        {
            if (next is OpenApiSchemaReference { Reference.Id: { } id } && components.TryGetValue(id, out var component))
            {
                next = component;
            }

            if (next is not OpenApiSchema part || parts.Contains(part))
            {
                continue;
            }

            parts.Add(part);
            List<IOpenApiSchema> inner = [.. part.AllOf ?? [], .. part.OneOf ?? [], .. part.AnyOf ?? []];
            inner.ForEach(pending.Enqueue);
        }

        return parts;
    }
}
