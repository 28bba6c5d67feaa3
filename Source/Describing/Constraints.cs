using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.OpenApi;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Carries a slot's validation attributes into its schema, from the constructor parameter and the property alike.</summary>
internal static class Constraints
{
    public static void Apply(OpenApiSchema schema, Slot slot)
    {
        foreach (var attribute in slot.Declaration.Attributes)
        {
            switch (attribute)
            {
                case RangeAttribute range when schema.Type is JsonSchemaType.Integer or JsonSchemaType.Number:
                    SetRange(schema, range);
                    break;
                case RegularExpressionAttribute { Pattern: var pattern }:
                    // The attribute wants the whole text to match, and JSON Schema only a part.
                    schema.Pattern = pattern is ['^', .., '$'] ? pattern : $"^(?:{pattern})$";
                    break;
                case StringLengthAttribute length:
                    SetLength(schema, length.MinimumLength, length.MaximumLength);
                    break;
                case LengthAttribute length:
                    SetLength(schema, length.MinimumLength, length.MaximumLength);
                    break;
                case MinLengthAttribute length:
                    SetLength(schema, length.Length, -1);
                    break;
                case MaxLengthAttribute length:
                    SetLength(schema, 0, length.Length);
                    break;
            }
        }
    }

    // Setting an exclusive limit to null would still write "exclusiveMinimum": false.
    private static void SetRange(OpenApiSchema schema, RangeAttribute range)
    {
        schema.Minimum = Limit(range.Minimum);
        schema.Maximum = Limit(range.Maximum);
        if (range.MinimumIsExclusive)
        {
            schema.ExclusiveMinimum = schema.Minimum;
            schema.Minimum = null;
        }

        if (range.MaximumIsExclusive)
        {
            schema.ExclusiveMaximum = schema.Maximum;
            schema.Maximum = null;
        }
    }

    // double.MaxValue and the like mean that there is no limit.
    private static string? Limit(object limit) =>
        decimal.TryParse(
            Convert.ToString(limit, CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number.ToString(CultureInfo.InvariantCulture)
            : null;

    private static void SetLength(OpenApiSchema schema, int min, int max)
    {
        var least = min > 0 ? min : (int?)null;
        var most = max >= 0 ? max : (int?)null;
        if (schema.Type == JsonSchemaType.Array)
        {
            schema.MinItems = least ?? schema.MinItems;
            schema.MaxItems = most ?? schema.MaxItems;
        }
        else if (schema.Type == JsonSchemaType.String)
        {
            schema.MinLength = least ?? schema.MinLength;
            schema.MaxLength = most ?? schema.MaxLength;
        }
    }
}
