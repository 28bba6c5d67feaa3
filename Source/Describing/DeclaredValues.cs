using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Adds an input's allowed values, limits and default to its schema.</summary>
/// <param name="input">The input.</param>
/// <param name="single">The schema of one value, which says how values are spelled.</param>
/// <param name="catalog">The plans.</param>
internal sealed class DeclaredValues(ApiInput input, IOpenApiSchema? single, PlanCatalog catalog)
{
    private readonly SchemaValues _values = new(single, input.Value.Plan.Parser);

    public IOpenApiSchema AddTo(IOpenApiSchema schema)
    {
        var array = schema is OpenApiSchema { Items: not null } list ? list : null;
        if (!input.IsJson && input.Attributes.OfType<AllowedValuesAttribute>().FirstOrDefault() is { } allowed)
        {
            var narrowed = _values.Only(allowed.Values.OfType<object>().Select(Format));
            array?.Items = narrowed;
            schema = array ?? narrowed;
        }

        var defaultValue = GetDefault(isArray: array is not null);
        if (schema is OpenApiSchema inline)
        {
            Constraints.Apply(inline, input.Attributes);
            inline.Default ??= defaultValue;
        }
        else if (schema is OpenApiSchemaReference reference && defaultValue is not null)
        {
            reference.Default = defaultValue;
        }

        return schema;
    }

    private string Format(object value)
    {
        var plan = input.Value.Plan;
        if (plan.Parser is { } parser && plan.Type.IsInstanceOfType(value))
        {
            return parser.Format(value);
        }

        return Convert.ToString(value, CultureInfo.InvariantCulture)!;
    }

    private JsonNode? GetDefault(bool isArray)
    {
        if (input.IsJson || input.Slot.Defaults.IsZero(input.Default))
        {
            return null;
        }

        // The writer knows each value's text, and throws on a default that it cannot write.
        if (AppCode.TryRun(() => new ModelWriter(catalog).Write(input.Slot, input.Default)) is not Written written)
        {
            return null;
        }

        if (written.Children is { Count: > 0 } elements)
        {
            return ArrayOf(elements.Select(element => element.Value.Text).OfType<string>());
        }

        if (string.IsNullOrEmpty(written.Text))
        {
            return null;
        }

        return isArray ? ArrayOf(written.Text.Split(',')) : _values.Of(written.Text);
    }

    private JsonArray ArrayOf(IEnumerable<string> texts) => new([.. texts.Select(_values.Of)]);
}
