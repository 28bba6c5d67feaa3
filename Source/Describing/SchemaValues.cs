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
        var listed = schema?.Enum?.FirstOrDefault(candidate => IsSameValue(candidate, value, text));
        if (listed is not null)
        {
            return listed.DeepClone();
        }

        if (Type.HasFlag(JsonSchemaType.Boolean) && bool.TryParse(text, out var flag))
        {
            return flag;
        }

        var isNumeric = (Type & (JsonSchemaType.Integer | JsonSchemaType.Number)) != 0;
        var digits = value is Enum member ? member.ToString("D") : text;
        if (isNumeric && decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return number;
        }

        return text;
    }

    /// <summary>A schema that takes these values alone.</summary>
    public OpenApiSchema Only(IEnumerable<string> texts)
    {
        var values = texts.Select(Of).ToList();
        var type = values.FirstOrDefault()?.GetValueKind() switch
        {
            JsonValueKind.Number when Type.HasFlag(JsonSchemaType.Number) => JsonSchemaType.Number,
            JsonValueKind.Number => JsonSchemaType.Integer,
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

    /// <summary>Compares the parsed values if the text could be parsed, and otherwise the texts.</summary>
    private bool IsSameValue(JsonNode? listed, object? value, string text)
    {
        if (listed is null)
        {
            return false;
        }

        if (value is null)
        {
            return listed.ToString().Equals(text, StringComparison.OrdinalIgnoreCase);
        }

        return value.Equals(parser!.Read(listed.ToString()));
    }
}
