using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>To OpenAPI a matrix variable is a path parameter, which must stand in the path: <c>/owners/{owner}{q}</c>.</summary>
internal static class MatrixPaths
{
    private const string SegmentExtension = "x-segment";

    public static void Describe(OpenApiParameter parameter, Input input, SchemaBuilder schemas)
    {
        // OpenAPI has no optional path parameters.
        parameter.In = ParameterLocation.Path;
        parameter.Style = ParameterStyle.Matrix;
        parameter.Required = true;
        parameter.Schema = schemas.Of(input);
        parameter.Explode = input.Slot.Plan is DictionaryPlan;
        parameter.Description ??= input.IsRequired ? null : "It may be empty, or left out.";
        if (input.Slot.Declaration.Find<FromMatrixAttribute>()?.Segment is { } segment)
        {
            parameter.Extensions = new Dictionary<string, IOpenApiExtension>
            {
                [SegmentExtension] = new JsonNodeExtension(segment),
            };
        }
    }

    /// <summary>A path can name a parameter only once. An exploded object sends its property's name, and so can be called anything.</summary>
    public static void Rename(OpenApiParameter parameter)
    {
        parameter.Schema = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema> { [parameter.Name!] = parameter.Schema! },
        };
        parameter.Name = $"{SegmentOf(parameter) ?? "matrix"}_{parameter.Name}";
        parameter.Explode = true;
    }

    /// <summary>Moves each operation that has matrix variables to a path that names them.</summary>
    public static void Rewrite(OpenApiDocument document)
    {
        foreach (var (path, item) in document.Paths.ToArray())
        {
            foreach (var (method, operation) in item.Operations?.ToArray() ?? [])
            {
                var extended = (operation.Parameters ?? [])
                    .Where(parameter =>
                        parameter.Style == ParameterStyle.Matrix
                        && !path.Contains($"{{{parameter.Name}}}", StringComparison.Ordinal)
                    )
                    .Aggregate(path, Insert);
                if (extended == path)
                {
                    continue;
                }

                document.Paths.TryAdd(extended, new OpenApiPathItem { Operations = [] });
                document.Paths[extended].Operations![method] = operation;
                if (item.Operations!.Remove(method) && item.Operations.Count == 0)
                {
                    document.Paths.Remove(path);
                }
            }
        }
    }

    private static string Insert(string path, IOpenApiParameter parameter)
    {
        var variable = SegmentOf(parameter) is { } segment
            ? path.IndexOf($"{{{segment}}}", StringComparison.OrdinalIgnoreCase)
            : path.LastIndexOf('{');
        return path.Insert(
            variable >= 0 && path.IndexOf('/', variable) is >= 0 and var end ? end : path.Length,
            $"{{{parameter.Name}}}"
        );
    }

    private static string? SegmentOf(IOpenApiParameter parameter) =>
        parameter.Extensions?.TryGetValue(SegmentExtension, out var extension) == true
        && extension is JsonNodeExtension { Node: JsonValue name }
            ? name.GetValue<string>()
            : null;
}
