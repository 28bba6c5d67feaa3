using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using MvcQueryBinding.Routing;

namespace MvcQueryBinding.Describing;

/// <summary>OpenAPI has one operation for a path and method, so actions that <c>[MatchQuery]</c> tells apart are merged.</summary>
internal static class SharedPaths
{
    public static bool AreToldApart(IEnumerable<ApiDescription> actions) =>
        actions.Count(action => ConditionsOf(action).Length == 0) <= 1;

    /// <summary>The action with those that share its path, in the order that they are declared.</summary>
    public static ApiDescription[] With(ApiDescription action, IApiDescriptionGroupCollectionProvider explorer)
    {
        var all = explorer
            .ApiDescriptionGroups.Items.SelectMany(group => group.Items)
            .Where(other =>
                (other.RelativePath, other.HttpMethod, other.GroupName)
                == (action.RelativePath, action.HttpMethod, action.GroupName)
            )
            .ToArray();
        return all.Length > 1 && AreToldApart(all) ? all : [action];
    }

    /// <summary>The parameters of all the actions and their conditions. One is required only if every action needs it.</summary>
    public static List<OpenApiParameter> Merge(
        ApiDescription[] actions,
        Func<ApiDescription, IEnumerable<OpenApiParameter>> parametersOf
    )
    {
        var each = Array.ConvertAll(actions, action => WithConditions(parametersOf(action), ConditionsOf(action)));
        var merged = each.SelectMany(parameters => parameters)
            .GroupBy(parameter => (parameter.Name!.ToUpperInvariant(), parameter.In))
            .Select(same =>
            {
                var first = same.First();
                first.Required = same.Count(parameter => parameter.Required) >= actions.Length;
                return first;
            })
            .ToList();

        // The values that choose an action are all there are, unless some action takes others.
        foreach (
            var parameter in merged.Where(parameter =>
                parameter is { In: ParameterLocation.Query, Schema: OpenApiSchema { Type: JsonSchemaType.String, Enum: null } }
            )
        )
        {
            var deciding = Array.ConvertAll(actions, action =>
                Array.Find(ConditionsOf(action), condition =>
                    Concerns(condition, parameter) && (condition.IsEquality || condition is { IsNegated: true, Value: null })
                )
            );
            if (
                !deciding.Contains(null)
                && deciding.Select(condition => condition!.Value).OfType<string>().Distinct().ToArray() is [_, ..] values
            )
            {
                ((OpenApiSchema)parameter.Schema!).Enum = [.. values.Select(value => (JsonNode)value)];
            }
        }

        return merged;
    }

    public static void ExplainConditions(OpenApiOperation operation, ApiDescription[] actions)
    {
        if (actions.Any(action => ConditionsOf(action).Length > 0))
        {
            var cases = actions.Select(action =>
                ConditionsOf(action) is [_, ..] conditions
                    ? $"- {string.Join(" and ", conditions.Select(condition => $"`{condition}`"))}"
                    : "- any other query"
            );
            operation.Description =
                $"{operation.Description}\n\nThe query must be one of these:\n{string.Join('\n', cases)}".TrimStart();
        }
    }

    /// <summary>The types that the actions answer with, if there are several actions.</summary>
    public static IEnumerable<ApiResponseType> ResponsesOf(ApiDescription[] actions) =>
        actions.Length == 1 ? [] : actions.SelectMany(action => action.SupportedResponseTypes);

    public static void MergeResponses(OpenApiOperation operation, ApiDescription[] actions, Func<Type, IOpenApiSchema> schemaOf)
    {
        foreach (
            var status in ResponsesOf(actions)
                .Where(response => !response.IsDefaultResponse)
                .GroupBy(response => response.StatusCode)
        )
        {
            var code = status.Key.ToString(CultureInfo.InvariantCulture);
            (operation.Responses ??= []).TryAdd(
                code,
                new OpenApiResponse { Description = ReasonPhrases.GetReasonPhrase(status.Key) }
            );
            var bodies = status
                .Where(HasBody)
                .SelectMany(
                    response => response.ApiResponseFormats,
                    (response, format) => (format.MediaType, Type: response.Type!)
                )
                .Distinct();
            foreach (var media in bodies.GroupBy(body => body.MediaType, body => body.Type))
            {
                var response = (OpenApiResponse)operation.Responses[code];
                var schemas = media.Select(schemaOf).ToList();
                (response.Content ??= new Dictionary<string, OpenApiMediaType>())[media.Key] = new()
                {
                    Schema = schemas is [var only] ? only : new OpenApiSchema { AnyOf = schemas },
                };
            }
        }
    }

    public static bool HasBody(ApiResponseType response) => response.Type is { } type && type != typeof(void);

    private static QueryCondition[] ConditionsOf(ApiDescription action) =>
        QueryCondition.AllOf(action.ActionDescriptor.EndpointMetadata);

    private static bool Concerns(QueryCondition condition, OpenApiParameter parameter) =>
        parameter.In == ParameterLocation.Query && condition.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase);

    private static List<OpenApiParameter> WithConditions(IEnumerable<OpenApiParameter> own, QueryCondition[] conditions)
    {
        var parameters = own.ToList();
        foreach (var condition in conditions)
        {
            var parameter = parameters.Find(candidate => Concerns(condition, candidate));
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
        }

        return parameters;
    }
}
