using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Keeps a generator's schema unless the binder would reject what it describes, and adds what the generator could not see.</summary>
internal sealed class SchemaCorrector(OpenApiDocument document, PlanCatalog catalog, IReadOnlySet<Slot> hidden)
{
    private readonly PlanSchemas _plans = new(catalog, hidden);

    public static bool IsSingleValue(IOpenApiSchema schema)
    {
        if (schema.Type is not { } type)
        {
            return schema.Enum is [_, ..];
        }

        return (type & (JsonSchemaType.Object | JsonSchemaType.Array)) == 0;
    }

    public OpenApiSchema JsonString(ApiInput input) =>
        new()
        {
            Type = JsonSchemaType.String,
            ContentMediaType = "application/json",
            ContentSchema = _plans.Of(input),
        };

    public IOpenApiSchema Correct(IOpenApiSchema? generated, ApiInput input)
    {
        var generatedValue = input.IsList ? Resolve(generated)?.Items : generated;
        var value = CorrectValue(generatedValue, input.Value);
        var schema = value;
        if (input.IsList || ListsNamesOfFlags(value, input))
        {
            schema = ToArray(generated, value);
        }

        return new DeclaredValues(input, Resolve(value), catalog).AddTo(schema);
    }

    /// <summary>The schema behind a reference, and behind the wrapper that a generator may put around one.</summary>
    public IOpenApiSchema? Resolve(IOpenApiSchema? schema) =>
        schema switch
        {
            OpenApiSchemaReference { Reference.Id: { } id } => FindComponent(id),
            OpenApiSchema { AllOf: [var only] } => Resolve(only),
            OpenApiSchema { OneOf: [OpenApiSchema { Type: JsonSchemaType.Null }, var other] } => Resolve(other),
            _ => schema,
        };

    /// <summary>An array of <paramref name="items"/>. The generator's own is reused if it made one.</summary>
    private static OpenApiSchema ToArray(IOpenApiSchema? generated, IOpenApiSchema items)
    {
        if (generated is OpenApiSchema { Items: not null } array)
        {
            array.Items = items;
            return array;
        }

        return new OpenApiSchema { Type = JsonSchemaType.Array, Items = items };
    }

    private static bool BinderAccepts(JsonNode? listedValue, Plan plan)
    {
        if (listedValue is null || listedValue.GetValueKind() == JsonValueKind.Null || plan.Parser is not { } parser)
        {
            return true;
        }

        return parser.Read(listedValue.ToString()) is not null;
    }

    // One name of a flags enum cannot say a combination, so such a parameter is described as a list of names.
    private bool ListsNamesOfFlags(IOpenApiSchema value, ApiInput input) =>
        input.Value.Plan.Parser?.Enum is { IsFlags: true } && Resolve(value) is { Enum: [_, ..] };

    private OpenApiSchema? FindComponent(string id)
    {
        if (document.Components?.Schemas is not { } components || !components.TryGetValue(id, out var component))
        {
            return null;
        }

        return component as OpenApiSchema;
    }

    private IOpenApiSchema CorrectValue(IOpenApiSchema? generated, Slot value)
    {
        var schema = Resolve(generated);
        if (schema is null || !IsSingleValue(schema))
        {
            return PlanSchemas.OfValue(value.Plan);
        }

        var acceptsAllListed = schema.Enum is null || schema.Enum.All(listed => BinderAccepts(listed, value.Plan));
        return acceptsAllListed ? generated! : PlanSchemas.OfValue(value.Plan);
    }
}
