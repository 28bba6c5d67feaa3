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
        var conditionSets = Array.ConvertAll(siblings, sibling => SiblingActions.ConditionsOf(sibling.Action));
        if (conditionSets.All(conditions => conditions.Length == 0))
        {
            return;
        }

        foreach (var (sibling, conditions) in siblings.Zip(conditionSets))
        {
            foreach (var condition in conditions)
            {
                AddCondition(condition, sibling.Operation, schemas);
            }
        }

        var operations = Array.ConvertAll(siblings, sibling => sibling.Operation);
        shown.Parameters = MergeParameters(operations);
        shown.Deprecated = operations.All(operation => operation.Deprecated);

        // Where the operations differ in a body or a response, the one that is shown wins.
        var shownFirst = operations.OrderBy(operation => operation != shown).ToArray();
        MergeRequestBodies(shown, shownFirst);
        MergeResponses(shown, shownFirst);

        var alternatives = string.Join('\n', conditionSets.Select(DescribeAlternative));
        shown.Description = $"{shown.Description}\n\nThe query must be one of these:\n{alternatives}".TrimStart();
    }

    private static string DescribeAlternative(QueryCondition[] conditions)
    {
        if (conditions.Length == 0)
        {
            return "- any other query";
        }

        return "- " + string.Join(" and ", conditions.Select(condition => $"`{condition}`"));
    }

    private static void AddCondition(QueryCondition condition, OpenApiOperation operation, SchemaCorrector schemas)
    {
        operation.Parameters ??= [];
        var parameter = operation
            .Parameters.OfType<OpenApiParameter>()
            .FirstOrDefault(candidate => candidate.In == ParameterLocation.Query && condition.HasName(candidate.Name));
        if (condition.ForbidsKey)
        {
            operation.Parameters.Remove(parameter!);
            return;
        }

        if (parameter is null)
        {
            parameter = new OpenApiParameter
            {
                Name = condition.Name,
                In = ParameterLocation.Query,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            };
            operation.Parameters.Add(parameter);
        }

        parameter.Required |= condition.RequiresKey;
        if (!Contents.HasContent(parameter))
        {
            NarrowSchema(parameter, condition, schemas);
        }
    }

    /// <summary>Leaves only the value that <c>a=v</c> asks for, or takes out of an enum the one that <c>a!=v</c> rejects.</summary>
    private static void NarrowSchema(OpenApiParameter parameter, QueryCondition condition, SchemaCorrector schemas)
    {
        var schema = schemas.Resolve(parameter.Schema);
        var values = new SchemaValues(schema, parser: null);
        if (condition.IsEquality && schema?.Items is null)
        {
            parameter.Schema = values.Only([condition.Value!]);
        }
        else if (condition.Value is { } refused && schema?.Enum is { } listed)
        {
            var names = listed.OfType<JsonNode>().Select(name => name.ToString());
            parameter.Schema = values.Only(names.Except([refused], StringComparer.OrdinalIgnoreCase));
        }
    }

    private static List<IOpenApiParameter> MergeParameters(OpenApiOperation[] operations) =>
        [
            .. operations
                .SelectMany(operation => operation.Parameters ?? [])
                .GroupBy(parameter => (parameter.Name?.ToUpperInvariant(), parameter.In))
                .Select(sameKey => MergeParameter([.. sameKey], operations.Length)),
        ];

    /// <summary>A parameter only stays required if all of the operations require it.</summary>
    private static IOpenApiParameter MergeParameter(IOpenApiParameter[] sameKey, int operationCount)
    {
        if (sameKey[0] is OpenApiParameter first)
        {
            first.Required =
                first.In == ParameterLocation.Path || sameKey.Count(parameter => parameter.Required) >= operationCount;
            first.Description ??= sameKey.Select(parameter => parameter.Description).FirstOrDefault(text => text is not null);
            if (!Contents.HasContent(first))
            {
                first.Schema = AnyOf(sameKey.Select(parameter => parameter.Schema));
            }
        }

        return sameKey[0];
    }

    private static void MergeRequestBodies(OpenApiOperation shown, OpenApiOperation[] operations)
    {
        var bodies = operations.Select(operation => operation.RequestBody).OfType<OpenApiRequestBody>().ToArray();
        if (bodies.Length == 0)
        {
            return;
        }

        var merged = bodies[0];
        Contents.Set(merged, MergeContents(bodies));
        merged.Required = bodies.Count(body => body.Required) == operations.Length;
        shown.RequestBody = merged;
    }

    private static void MergeResponses(OpenApiOperation shown, OpenApiOperation[] operations)
    {
        var byStatus = operations
            .SelectMany(operation => operation.Responses ?? [])
            .GroupBy(entry => entry.Key, entry => entry.Value)
            .ToArray();
        foreach (var sameStatus in byStatus)
        {
            var merged = sameStatus.First();
            if (merged is OpenApiResponse)
            {
                Contents.Set(merged, MergeContents(sameStatus));
            }

            shown.Responses ??= [];
            shown.Responses[sameStatus.Key] = merged;
        }
    }

    private static IEnumerable<(string Name, object Media)> MergeContents(IEnumerable<IOpenApiSerializable> owners) =>
        owners
            .SelectMany(Contents.Of)
            .GroupBy(entry => entry.Name, entry => entry.Media)
            .Select(sameName => (sameName.Key, MergeMediaTypes([.. sameName])));

    private static object MergeMediaTypes(object[] sameName)
    {
        // A reference to a component is not ours to change.
        if (sameName[0] is not OpenApiMediaType first)
        {
            return sameName[0];
        }

        return new OpenApiMediaType(first) { Schema = AnyOf(sameName.OfType<OpenApiMediaType>().Select(media => media.Schema)) };
    }

    /// <summary>A schema that takes whatever one of these takes.</summary>
    private static IOpenApiSchema? AnyOf(IEnumerable<IOpenApiSchema?> schemas)
    {
        var distinct = schemas.OfType<IOpenApiSchema>().DistinctBy(SchemaReferences.TextOf).ToList();
        var enumsByType = distinct
            .OfType<OpenApiSchema>()
            .Where(schema => schema.Enum is [_, ..])
            .GroupBy(schema => schema.Type)
            .ToArray();
        foreach (var enums in enumsByType)
        {
            var hasUnrestrictedSchema = distinct.Exists(schema =>
                schema is OpenApiSchema { Enum: null or [], Pattern: null, Format: null } && schema.Type == enums.Key
            );

            // The enums of one type become one. Even that is not needed beside a schema that takes any value of the type.
            enums.First().Enum = [.. enums.SelectMany(schema => schema.Enum!).DistinctBy(value => value?.ToString())];
            var redundant = hasUnrestrictedSchema ? enums : enums.Skip(1);
            distinct.RemoveAll(redundant.Contains);
        }

        return distinct.Count > 1 ? new OpenApiSchema { AnyOf = distinct } : distinct.FirstOrDefault();
    }
}
