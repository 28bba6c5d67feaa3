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
            var narrowed = _values.Only(allowed.Values.OfType<object>().Select(TextOf));
            array?.Items = narrowed;
            schema = array ?? narrowed;
        }

        var byDefault = input.IsJson || input.Slot.Defaults.IsZero(input.Default) ? null : Default(isArray: array is not null);
        if (schema is OpenApiSchema inline)
        {
            Constraints.Apply(inline, input.Attributes);
            inline.Default ??= byDefault;
        }
        else if (schema is OpenApiSchemaReference reference && byDefault is not null)
        {
            reference.Default = byDefault;
        }

        return schema;
    }

    private string TextOf(object value) =>
        input.Value.Plan is { Parser: { } parser } plan && plan.Type.IsInstanceOfType(value)
            ? parser.Format(value)
            : Convert.ToString(value, CultureInfo.InvariantCulture)!;

    // The writer knows each value's text, and throws on a default that it cannot write.
    private JsonNode? Default(bool isArray) =>
        AppCode.TryRun(() => new ModelWriter(catalog).Write(input.Slot, input.Default)) switch
        {
            Written { Children: [_, ..] elements } => ArrayOf(elements.Select(element => element.Value.Text).OfType<string>()),
            Written { Text: [_, ..] text } => isArray ? ArrayOf(text.Split(',')) : _values.Of(text),
            _ => null,
        };

    private JsonArray ArrayOf(IEnumerable<string> texts) => new([.. texts.Select(_values.Of)]);
}
