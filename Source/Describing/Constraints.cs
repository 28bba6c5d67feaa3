using System.ComponentModel.DataAnnotations;
using System.Globalization;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>Carries validation attributes into a schema. Generators miss those on a constructor's parameter.</summary>
internal static class Constraints
{
    /// <summary>A negative maximum length means that there is none, as it does to <see cref="MaxLengthAttribute"/>.</summary>
    private const int NoMaximum = -1;

    public static void Apply(OpenApiSchema schema, IEnumerable<object> attributes)
    {
        foreach (var attribute in attributes)
        {
            switch (attribute)
            {
                case RangeAttribute range when IsNumberWithoutMinimum(schema):
                    SetRange(schema, range);
                    break;
                case RegularExpressionAttribute { Pattern: var pattern } when HasType(schema, JsonSchemaType.String):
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
                    SetLength(schema, length.Length, NoMaximum);
                    break;
                case MaxLengthAttribute length:
                    SetLength(schema, min: 0, length.Length);
                    break;
            }
        }
    }

    private static bool HasType(OpenApiSchema schema, JsonSchemaType types) => (schema.Type & types) is not (null or 0);

    private static bool IsNumberWithoutMinimum(OpenApiSchema schema) =>
        HasType(schema, JsonSchemaType.Integer | JsonSchemaType.Number) && (schema.Minimum ?? schema.ExclusiveMinimum) is null;

    // Setting an exclusive limit to null would still write "exclusiveMinimum": false.
    private static void SetRange(OpenApiSchema schema, RangeAttribute range)
    {
        schema.Minimum = FormatLimit(range.Minimum);
        schema.Maximum = FormatLimit(range.Maximum);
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

    // int.MaxValue means that there is no limit, and so does a number such as double.MaxValue that no decimal can hold.
    private static string? FormatLimit(object limit)
    {
        if (limit is int.MaxValue)
        {
            return null;
        }

        var text = Convert.ToString(limit, CultureInfo.InvariantCulture);
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number))
        {
            return null;
        }

        return number.ToString(CultureInfo.InvariantCulture);
    }

    private static void SetLength(OpenApiSchema schema, int min, int max)
    {
        var least = min > 0 ? min : (int?)null;
        var most = max >= 0 ? max : (int?)null;
        if (HasType(schema, JsonSchemaType.Array))
        {
            schema.MinItems ??= least;
            schema.MaxItems ??= most;
        }
        else if (HasType(schema, JsonSchemaType.String))
        {
            schema.MinLength ??= least;
            schema.MaxLength ??= most;
        }
    }
}
