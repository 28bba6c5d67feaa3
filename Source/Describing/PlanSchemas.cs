using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Writing;

namespace MvcQueryBinding.Describing;

/// <summary>Describes what the binder accepts, which is not always what the JSON serialiser would. Nothing here becomes a component.</summary>
internal sealed class PlanSchemas(PlanCatalog catalog)
{
    private const int MaxDepth = 8;

    private static readonly Dictionary<Type, string> Formats = new()
    {
        [typeof(int)] = "int32",
        [typeof(long)] = "int64",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(Guid)] = "uuid",
        [typeof(DateTime)] = "date-time",
        [typeof(DateTimeOffset)] = "date-time",
        [typeof(DateOnly)] = "date",
        [typeof(TimeOnly)] = "time",
        [typeof(TimeSpan)] = "duration",
        [typeof(byte[])] = "byte",
    };

    private readonly Stack<Plan> _open = [];

    public static OpenApiSchema OfValue(Plan plan) =>
        new()
        {
            Type = (plan.Type.IsEnum ? TypeCode.String : Type.GetTypeCode(plan.Type)) switch
            {
                TypeCode.Boolean => JsonSchemaType.Boolean,
                >= TypeCode.SByte and <= TypeCode.UInt64 => JsonSchemaType.Integer,
                >= TypeCode.Single and <= TypeCode.Decimal => JsonSchemaType.Number,
                _ => JsonSchemaType.String,
            },
            Format = Formats.GetValueOrDefault(plan.Type),
            Enum = plan.Parser?.Enum?.Names.Select(JsonNode (name) => name).ToList(),
        };

    public IOpenApiSchema Of(ApiInput input)
    {
        var schema = Of(input.Slot.ValueSlot);
        return new DeclaredValues(input, schema.Items ?? schema, catalog).AddTo(schema);
    }

    private static OpenApiSchema? KeysOf(DictionaryPlan map) =>
        map.Name is not { Plan.IsText: false } key ? null
        : OfValue(key.ValueSlot.Plan) is { Type: JsonSchemaType.String } names ? names
        : new OpenApiSchema { Pattern = JsonExamples.Digits };

    private OpenApiSchema Of(Slot slot)
    {
        if (slot.Plan is not (ObjectPlan or CollectionPlan))
        {
            return slot.Plan is UntypedPlan
                ? new OpenApiSchema { Type = slot.Plan.Type == typeof(JsonArray) ? JsonSchemaType.Array : null }
                : OfValue(slot.Plan);
        }

        var type = slot.Plan is ListPlan ? JsonSchemaType.Array : JsonSchemaType.Object;
        if (_open.Contains(slot.Plan) || _open.Count > MaxDepth)
        {
            return new()
            {
                Type = type,
                Description = "The same as the one that it is in.",
                Items = slot.Plan is ListPlan ? new OpenApiSchema() : null,
            };
        }

        _open.Push(slot.Plan);
        var schema = slot.Plan switch
        {
            ListPlan list => new OpenApiSchema { Type = type, Items = Of(new ApiInput("", list.Element)) },
            DictionaryPlan map => new OpenApiSchema
            {
                Type = type,
                AdditionalProperties = Of(new ApiInput("", map.Value)),
                PropertyNames = KeysOf(map),
            },
            DerivedPlan derived => new OpenApiSchema
            {
                OneOf = [.. derived.Variants.Select(variant => Of(slot, derived, variant))],
            },
            var plan => Object(InputWalker.MembersOf(slot, (ObjectPlan)plan)),
        };
        _open.Pop();
        return schema;
    }

    private OpenApiSchema Of(Slot slot, DerivedPlan derived, Variant variant)
    {
        var discriminator = InputWalker.DiscriminatorOf(derived, [variant]) with { IsRequired = true };
        return Object([discriminator, .. InputWalker.MembersOf(slot, variant.Plan)]);
    }

    private OpenApiSchema Object(IEnumerable<ApiInput> all)
    {
        var members = all.Where(member => ModelWriter.IsInQuery(member.Slot, member.Slot.Source) && !member.IsIgnored)
            .DistinctBy(member => member.Name)
            .ToArray();
        return new()
        {
            Type = JsonSchemaType.Object,
            Properties = members.ToDictionary(member => member.Name, Of),
            Required = members.Where(member => member.IsRequired).Select(member => member.Name).ToHashSet(),
        };
    }
}
