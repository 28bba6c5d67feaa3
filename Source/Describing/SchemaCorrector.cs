using System.Text.Json;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Keeps a generator's schema unless the binder would refuse what it describes, and adds what the generator could not see.</summary>
internal sealed class SchemaCorrector(OpenApiDocument document, PlanCatalog catalog)
{
    private readonly PlanSchemas _plans = new(catalog);

    public OpenApiSchema JsonString(ApiInput input) =>
        new()
        {
            Type = JsonSchemaType.String,
            ContentMediaType = "application/json",
            ContentSchema = _plans.Of(input),
        };

    public IOpenApiSchema Correct(IOpenApiSchema? generated, ApiInput input)
    {
        var value = CorrectValue(input.IsList ? Resolve(generated)?.Items : generated, input.Value);

        // One name of a flags enum could not say a combination.
        var isArray = input.IsList || (input.Value.Plan.Parser?.Enum is { IsFlags: true } && Resolve(value) is { Enum: [_, ..] });
        var array =
            !isArray ? null
            : generated is OpenApiSchema { Items: not null } inline ? inline
            : new OpenApiSchema { Type = JsonSchemaType.Array };
        array?.Items = value;
        return new DeclaredValues(input, Resolve(value), catalog).AddTo(array ?? value);
    }

    /// <summary>The schema behind a reference, and behind the wrapper that a generator may put round one.</summary>
    public IOpenApiSchema? Resolve(IOpenApiSchema? schema) =>
        schema switch
        {
            OpenApiSchemaReference { Reference.Id: { } id } => document.Components?.Schemas?.TryGetValue(id, out var target)
                == true
            && target is OpenApiSchema
                ? target
                : null,
            OpenApiSchema { AllOf: [var only] } => Resolve(only),
            OpenApiSchema { OneOf: [OpenApiSchema { Type: JsonSchemaType.Null }, var other] } => Resolve(other),
            _ => schema,
        };

    private IOpenApiSchema CorrectValue(IOpenApiSchema? generated, Slot value) =>
        Resolve(generated) is { } schema
        && (schema.Type is { } type ? (type & (JsonSchemaType.Object | JsonSchemaType.Array)) == 0 : schema.Enum is [_, ..])
        && (schema.Enum ?? []).All(one =>
            one is null
            || one.GetValueKind() == JsonValueKind.Null
            || value.Plan.Parser is not { } parser
            || parser.Read(one.ToString()) is not null
        )
            ? generated!
            : PlanSchemas.OfValue(value.Plan);
}
