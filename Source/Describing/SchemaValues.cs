using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Describing;

/// <summary>Spells values as one schema does: an enum by its numbers, say, or by its names in camelCase.</summary>
internal sealed class SchemaValues(IOpenApiSchema? schema, ValueParser? parser)
{
    private JsonSchemaType Type => schema?.Type ?? JsonSchemaType.String;

    public JsonNode Of(string text)
    {
        var value = parser?.Read(text);
        var number = value is Enum member ? member.ToString("D") : text;
        bool IsListed(JsonNode? one) =>
            one is not null
            && (value?.Equals(parser!.Read(one.ToString())) ?? one.ToString().Equals(text, StringComparison.OrdinalIgnoreCase));

        var isNumeric = (Type & (JsonSchemaType.Integer | JsonSchemaType.Number)) != 0;
        return schema?.Enum?.FirstOrDefault(IsListed) is { } listed ? listed.DeepClone()
            : Type.HasFlag(JsonSchemaType.Boolean) && bool.TryParse(text, out var flag) ? flag
            : isNumeric && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var parsed) ? parsed
            : (JsonNode)text;
    }

    /// <summary>A schema that takes these values alone.</summary>
    public OpenApiSchema Only(IEnumerable<string> texts)
    {
        var values = texts.Select(Of).ToList();
        var type = values.FirstOrDefault()?.GetValueKind() switch
        {
            JsonValueKind.Number => Type.HasFlag(JsonSchemaType.Number) ? JsonSchemaType.Number : JsonSchemaType.Integer,
            JsonValueKind.True or JsonValueKind.False => JsonSchemaType.Boolean,
            _ => JsonSchemaType.String,
        };
        return new()
        {
            Type = type,
            Format = Type.HasFlag(type) ? schema?.Format : null,
            Description = schema?.Description,
            Enum = values,
        };
    }
}
