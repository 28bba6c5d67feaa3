using System.ComponentModel.DataAnnotations;
using System.Globalization;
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

    public IOpenApiSchema Of(ApiInput input) => Constrain(Of(input.Slot.ValueSlot), input, schema => schema);

    /// <summary>Adds an input's limits and its default, where the schema has none.</summary>
    public IOpenApiSchema Constrain(IOpenApiSchema schema, ApiInput input, Func<IOpenApiSchema?, IOpenApiSchema?> resolve)
    {
        var values = new SchemaValues(
            resolve(schema is OpenApiSchema { Items: { } items } ? items : schema),
            input.Value.Plan.Parser
        );
        string? TextOf(object? value) =>
            value is null
                ? null
                : (string?)
                    Member.Peek(() =>
                        input.Value.Plan.Type.IsInstanceOfType(value)
                            ? input.Value.Plan.Parser?.Format(value)
                            : Convert.ToString(value, CultureInfo.InvariantCulture)
                    );

        if (input.Attributes.OfType<AllowedValuesAttribute>().FirstOrDefault() is { } allowed && !input.IsJson)
        {
            var own = schema as OpenApiSchema;
            var narrowed = values.Only(allowed.Values.Select(TextOf).OfType<string>());
            schema = own is { Items: not null } ? own : narrowed;
            own?.Items = own.Items is null ? null : narrowed;
        }

        var written =
            input.IsJson || input.Slot.Defaults.IsZero(input.Default)
                ? null
                : (Written?)Member.Peek(() => new ModelReader(catalog).Read(input.Slot, input.Default));
        var texts = written?.Children?.Select(child => child.Value.Text)
            ?? (schema is OpenApiSchema { Items: not null } ? written?.Text?.Split(',') : null);
        var byDefault =
            texts is null ? (written?.Text is [_, ..] text ? values.Of(text) : null)
            : texts.Any() ? new JsonArray([.. texts.OfType<string>().Select(values.Of)])
            : null;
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
                PropertyNames = map.Name is { Plan.IsText: false } key
                    ? OfValue(key.ValueSlot.Plan) is var keys && keys.Type == JsonSchemaType.String
                        ? keys
                        : new OpenApiSchema { Pattern = JsonExamples.Digits }
                    : null,
            },
            DerivedPlan derived => new OpenApiSchema
            {
                OneOf =
                [
                    .. derived.Variants.Select(variant =>
                        Object(
                            InputWalker
                                .MembersOf(slot, variant.Plan)
                                .Prepend(InputWalker.DiscriminatorOf(derived, [variant]) with { IsRequired = true })
                        )
                    ),
                ],
            },
            var plan => Object(InputWalker.MembersOf(slot, (ObjectPlan)plan)),
        };
        _open.Pop();
        return schema;
    }

    private OpenApiSchema Object(IEnumerable<ApiInput> all)
    {
        var members = all.Where(member => ModelReader.IsInQuery(member.Slot) && !member.IsIgnored)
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
