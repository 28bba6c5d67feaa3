using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Carries validation attributes into a schema. Generators miss those on a constructor's parameter.</summary>
internal static class Constraints
{
    public static void Apply(OpenApiSchema schema, IEnumerable<object> attributes)
    {
        foreach (var attribute in attributes)
        {
            switch (attribute)
            {
                case RangeAttribute range
                    when Is(schema, JsonSchemaType.Integer | JsonSchemaType.Number)
                        && (schema.Minimum ?? schema.ExclusiveMinimum) is null:
                    SetRange(schema, range);
                    break;
                case RegularExpressionAttribute { Pattern: var pattern } when Is(schema, JsonSchemaType.String):
                    // The attribute wants the whole text to match, and JSON Schema only a part.
                    schema.Pattern ??= pattern is ['^', .., '$'] ? pattern : $"^(?:{pattern})$";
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

    private static bool Is(OpenApiSchema schema, JsonSchemaType types) => (schema.Type & types) is not (null or 0);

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
        limit is not int.MaxValue
        && decimal.TryParse(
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
        if (Is(schema, JsonSchemaType.Array))
        {
            schema.MinItems ??= least;
            schema.MaxItems ??= most;
        }
        else if (Is(schema, JsonSchemaType.String))
        {
            schema.MinLength ??= least;
            schema.MaxLength ??= most;
        }
    }
}
