using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Describing;

/// <summary>OpenAPI has one operation for a path and method, so the actions that <c>[MatchQuery]</c> tells apart become alternatives.</summary>
internal static class Siblings
{
    /// <param name="shown">The one of their operations that is in the document.</param>
    /// <param name="siblings">All of them, in the order that they are declared.</param>
    /// <param name="schemas">Follows references.</param>
    public static void Merge(OpenApiOperation shown, GeneratedOperation[] siblings, SchemaCorrector schemas)
    {
        var conditions = Array.ConvertAll(siblings, one => InputDescriptionProvider.ConditionsOf(one.Action));
        if (conditions.All(own => own.Length == 0))
        {
            return;
        }

        foreach (var (generated, own) in siblings.Zip(conditions))
        {
            Array.ForEach(own, condition => Add(condition, generated.Operation, schemas));
        }

        var all = siblings.Select(one => one.Operation).OrderBy(operation => operation != shown).ToArray();
        shown.Parameters =
        [
            .. siblings
                .SelectMany(one => one.Operation.Parameters ?? [])
                .GroupBy(parameter => (parameter.Name?.ToUpperInvariant(), parameter.In))
                .Select(same => Merge([.. same], all.Length)),
        ];
        shown.Deprecated = all.All(operation => operation.Deprecated);
        if (all.Select(operation => operation.RequestBody).OfType<OpenApiRequestBody>().ToArray() is [var body, ..] bodies)
        {
            (body.Content, body.Required) = (
                Merge(bodies.Select(one => one.Content)),
                bodies.Count(one => one.Required) == all.Length
            );
            shown.RequestBody = body;
        }

        foreach (
            var status in all.SelectMany(operation => operation.Responses ?? [])
                .GroupBy(entry => entry.Key, entry => entry.Value)
                .ToArray()
        )
        {
            var response = (shown.Responses ??= [])[status.Key] = status.First();
            (response as OpenApiResponse)?.Content = Merge(status.Select(one => one.Content));
        }

        var cases = conditions.Select(own =>
            own.Length > 0 ? $"- {string.Join(" and ", own.Select(condition => $"`{condition}`"))}" : "- any other query"
        );
        shown.Description = $"{shown.Description}\n\nThe query must be one of these:\n{string.Join('\n', cases)}".TrimStart();
    }

    private static void Add(QueryCondition condition, OpenApiOperation operation, SchemaCorrector schemas)
    {
        var parameters = operation.Parameters ??= [];
        var parameter = parameters
            .OfType<OpenApiParameter>()
            .FirstOrDefault(one =>
                one.In == ParameterLocation.Query && condition.Name.Equals(one.Name, StringComparison.OrdinalIgnoreCase)
            );
        if (condition is { IsNegated: true, Value: null })
        {
            parameters.Remove(parameter!);
            return;
        }

        if (parameter is null)
        {
            parameters.Add(
                parameter = new()
                {
                    Name = condition.Name,
                    In = ParameterLocation.Query,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }
            );
        }

        parameter.Required |= !condition.IsNegated;
        var schema = schemas.Resolve(parameter.Schema);
        var values = new SchemaValues(schema, null);
        if (condition.IsEquality && schema?.Items is null)
        {
            parameter.Schema = values.Only([condition.Value!]);
        }
        else if (condition.Value is { } refused && schema?.Enum is { } names)
        {
            parameter.Schema = values.Only(
                names.OfType<JsonNode>().Select(name => name.ToString()).Except([refused], StringComparer.OrdinalIgnoreCase)
            );
        }
    }

    private static IOpenApiParameter Merge(IOpenApiParameter[] same, int actions)
    {
        if (same[0] is OpenApiParameter first)
        {
            first.Required = first.In == ParameterLocation.Path || same.Count(parameter => parameter.Required) >= actions;
            first.Description ??= same.Select(parameter => parameter.Description).FirstOrDefault(text => text is not null);
            first.Schema = AnyOf(same.Select(parameter => parameter.Schema));
        }

        return same[0];
    }

    private static Dictionary<string, OpenApiMediaType> Merge(IEnumerable<IDictionary<string, OpenApiMediaType>?> contents) =>
        contents
            .SelectMany(content => content ?? new Dictionary<string, OpenApiMediaType>())
            .GroupBy(entry => entry.Key, entry => entry.Value)
            .ToDictionary(
                same => same.Key,
                same => new OpenApiMediaType(same.First()) { Schema = AnyOf(same.Select(media => media.Schema)) }
            );

    /// <summary>Lists of values of one type become one list, or give way to that type without a list.</summary>
    private static IOpenApiSchema? AnyOf(IEnumerable<IOpenApiSchema?> schemas)
    {
        var distinct = schemas.OfType<IOpenApiSchema>().DistinctBy(OrphanedSchemas.TextOf).ToList();
        foreach (
            var lists in distinct
                .OfType<OpenApiSchema>()
                .Where(schema => schema.Enum is [_, ..])
                .GroupBy(schema => schema.Type)
                .ToArray()
        )
        {
            var isCovered = distinct.Exists(schema =>
                schema is OpenApiSchema { Enum: null or [], Pattern: null, Format: null } && schema.Type == lists.Key
            );
            lists.First().Enum = [.. lists.SelectMany(schema => schema.Enum!).DistinctBy(value => value?.ToString())];
            distinct.RemoveAll(lists.Skip(isCovered ? 0 : 1).Contains);
        }

        return distinct.Count > 1 ? new OpenApiSchema { AnyOf = distinct } : distinct.FirstOrDefault();
    }
}
