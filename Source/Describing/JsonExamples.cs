using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Makes up a small value that a schema allows.</summary>
internal static class JsonExamples
{
    /// <summary>The pattern of a dictionary's key that is a number.</summary>
    public const string Digits = "^-?[0-9.]+$";

    public static JsonNode Of(IOpenApiSchema schema) =>
        (schema.Default ?? schema.Enum?.FirstOrDefault())?.DeepClone()
        ?? schema switch
        {
            { OneOf: [var first, ..] } => Of(first),
            { Type: JsonSchemaType.Array } => new JsonArray([
                .. Enumerable
                    .Range(0, schema.Items?.Type is null && schema.Items?.OneOf is null ? 0 : Math.Max(schema.MinItems ?? 1, 1))
                    .Select(_ => Of(schema.Items!)),
            ]),
            { AdditionalProperties: { } value } => new JsonObject
            {
                [KeyOf((schema as OpenApiSchema)?.PropertyNames)] = Of(value),
            },
            { Type: JsonSchemaType.Object or null } => new JsonObject(
                (schema.Properties ?? new Dictionary<string, IOpenApiSchema>())
                    .Where(member =>
                        schema.Required?.Contains(member.Key) == true
                        || member.Value is { Pattern: null, Type: not (null or JsonSchemaType.Object or JsonSchemaType.Array) }
                    )
                    .Select(member => KeyValuePair.Create(member.Key, (JsonNode?)Of(member.Value)))
            ),
            { Type: JsonSchemaType.Boolean } => true,
            { Type: JsonSchemaType.String } => Text(schema),
            _ => Limit(schema.ExclusiveMinimum) + 1
                ?? Math.Min(Math.Max(1, Limit(schema.Minimum) ?? 1), Limit(schema.Maximum) ?? decimal.MaxValue),
        };

    private static string KeyOf(IOpenApiSchema? key) =>
        key is null ? "name"
        : key.Pattern == Digits ? "1"
        : Of(key).ToString();

    private static decimal? Limit(string? text) => text is null ? null : decimal.Parse(text, CultureInfo.InvariantCulture);

    private static string Text(IOpenApiSchema schema) =>
        schema.Format switch
        {
            "uuid" => "00000000-0000-0000-0000-000000000001",
            "date-time" => "2024-05-01T08:00:00Z",
            "date" => "2024-05-01",
            "time" => "08:00:00",
            "duration" => "PT1H",
            _ => "text".PadRight(schema.MinLength ?? 0, 't') is var text && text.Length > schema.MaxLength
                ? text[..schema.MaxLength.Value]
                : text,
        };
}
