using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Makes up a small value that a schema allows, as the example for a parameter that is sent as JSON.</summary>
internal static class JsonExamples
{
    /// <summary>The pattern of a dictionary's key that is a number.</summary>
    public const string Digits = "^-?[0-9.]+$";

    public static JsonNode Of(IOpenApiSchema schema)
    {
        var declared = schema.Default ?? schema.Enum?.FirstOrDefault();
        if (declared is not null)
        {
            return declared.DeepClone();
        }

        return schema switch
        {
            { OneOf: [var first, ..] } => Of(first),
            { Type: JsonSchemaType.Array } => CreateArray(schema),
            { AdditionalProperties: { } values } => CreateDictionary((schema as OpenApiSchema)?.PropertyNames, values),
            { Type: JsonSchemaType.Object or null } => CreateObject(schema),
            { Type: JsonSchemaType.Boolean } => true,
            { Type: JsonSchemaType.String } => CreateString(schema),
            _ => CreateNumber(schema),
        };
    }

    private static JsonArray CreateArray(IOpenApiSchema schema)
    {
        var array = new JsonArray();
        if (schema.Items is null or { Type: null, OneOf: null })
        {
            return array;
        }

        var count = Math.Max(schema.MinItems ?? 1, 1);
        for (var i = 0; i < count; i++)
        {
            array.Add(Of(schema.Items));
        }

        return array;
    }

    private static JsonObject CreateDictionary(IOpenApiSchema? keys, IOpenApiSchema values) =>
        new() { [CreateKey(keys)] = Of(values) };

    private static string CreateKey(IOpenApiSchema? keys) =>
        keys switch
        {
            null => "name",
            { Pattern: Digits } => "1",
            _ => Of(keys).ToString(),
        };

    /// <summary>An object with the required members, and with those optional ones whose values are easy to make up.</summary>
    private static JsonObject CreateObject(IOpenApiSchema schema)
    {
        var example = new JsonObject();
        if (schema.Properties is null)
        {
            return example;
        }

        foreach (var (name, member) in schema.Properties)
        {
            var isRequired = schema.Required?.Contains(name) == true;
            var isPlainValue = member is { Pattern: null, Type: not (null or JsonSchemaType.Object or JsonSchemaType.Array) };
            if (isRequired || isPlainValue)
            {
                example.Add(name, Of(member));
            }
        }

        return example;
    }

    private static decimal CreateNumber(IOpenApiSchema schema)
    {
        if (ParseLimit(schema.ExclusiveMinimum) is { } exclusiveMinimum)
        {
            return exclusiveMinimum + 1;
        }

        var preferred = Math.Max(1, ParseLimit(schema.Minimum) ?? 1);
        return Math.Min(preferred, ParseLimit(schema.Maximum) ?? decimal.MaxValue);
    }

    private static decimal? ParseLimit(string? text) => text is null ? null : decimal.Parse(text, CultureInfo.InvariantCulture);

    private static string CreateString(IOpenApiSchema schema) =>
        schema.Format switch
        {
            "uuid" => "00000000-0000-0000-0000-000000000001",
            "date-time" => "2024-05-01T08:00:00Z",
            "date" => "2024-05-01",
            "time" => "08:00:00",
            "duration" => "PT1H",
            _ => CreatePlainText(schema),
        };

    private static string CreatePlainText(IOpenApiSchema schema)
    {
        var text = "text".PadRight(schema.MinLength ?? 0, 't');
        return text.Length > schema.MaxLength ? text[..schema.MaxLength.Value] : text;
    }
}
