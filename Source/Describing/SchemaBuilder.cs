using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;
using MvcQueryBinding.Writing;

namespace MvcQueryBinding.Describing;

/// <summary>Describes what the binder accepts, which is not always what the JSON serialiser would.</summary>
/// <param name="catalog">The plans.</param>
/// <param name="refer">Gives the schema of an object that contains itself, and so cannot be written inline.</param>
internal sealed class SchemaBuilder(PlanCatalog catalog, Func<Slot, ObjectPlan, IOpenApiSchema> refer)
{
    private static readonly Dictionary<Type, (JsonSchemaType Type, string? Format)> Scalars = new()
    {
        [typeof(bool)] = (JsonSchemaType.Boolean, null),
        [typeof(byte)] = (JsonSchemaType.Integer, "uint8"),
        [typeof(sbyte)] = (JsonSchemaType.Integer, "int8"),
        [typeof(short)] = (JsonSchemaType.Integer, "int16"),
        [typeof(ushort)] = (JsonSchemaType.Integer, "uint16"),
        [typeof(int)] = (JsonSchemaType.Integer, "int32"),
        [typeof(uint)] = (JsonSchemaType.Integer, "uint32"),
        [typeof(long)] = (JsonSchemaType.Integer, "int64"),
        [typeof(ulong)] = (JsonSchemaType.Integer, "uint64"),
        [typeof(float)] = (JsonSchemaType.Number, "float"),
        [typeof(double)] = (JsonSchemaType.Number, "double"),
        [typeof(decimal)] = (JsonSchemaType.Number, "decimal"),
        [typeof(Guid)] = (JsonSchemaType.String, "uuid"),
        [typeof(DateTime)] = (JsonSchemaType.String, "date-time"),
        [typeof(DateTimeOffset)] = (JsonSchemaType.String, "date-time"),
        [typeof(DateOnly)] = (JsonSchemaType.String, "date"),
        [typeof(TimeOnly)] = (JsonSchemaType.String, "time"),
        [typeof(byte[])] = (JsonSchemaType.String, "byte"),
    };

    public IOpenApiSchema Of(Input input)
    {
        var schema = Of(input.Slot);
        if (schema is OpenApiSchema own)
        {
            Constraints.Apply(own, input.Slot);
            own.Default = input.Slot.Defaults.IsZero(input.Default) ? null : DefaultOf(input);
        }

        return schema;
    }

    public OpenApiSchema Inline(Slot slot, ObjectPlan plan)
    {
        var members = Input
            .MembersOf(slot, plan)
            .Where(member => ModelReader.IsInQuery(member.Slot))
            .DistinctBy(member => member.Name)
            .ToArray();
        return new()
        {
            Type = JsonSchemaType.Object,
            Properties = members.ToDictionary(member => member.Name, Of),
            Required = members.Where(member => member.IsRequired).Select(member => member.Name).ToHashSet(),
        };
    }

    private IOpenApiSchema Of(Slot slot) =>
        slot.Plan switch
        {
            ScalarPlan { Parser.Enum: { IsFlags: true } flags } => new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Items = Names(flags),
            },
            ScalarPlan { Parser.Enum: { } names } => Names(names),
            ScalarPlan when slot.Declaration.Find<DateFormatAttribute>()?.Format is { } format => new OpenApiSchema
            {
                Type = JsonSchemaType.String,
                Description = $"In the format {format}.",
            },
            ScalarPlan { Parser.Commas: CommaRule.WholeValueFirst } plan when !Scalars.ContainsKey(plan.Type) => new OpenApiSchema
            {
                Type = JsonSchemaType.String,
            },

            ForeignPlan { Metadata.IsEnumerableType: true } plan when plan.Type != typeof(byte[]) => new OpenApiSchema
            {
                Type = JsonSchemaType.Array,
                Items = new OpenApiSchema { Type = JsonSchemaType.String },
            },

            // Only a collection that derives from a collection of itself gets here.
            CollectionPlan plan when ContainsItself(plan, through: inner => inner is CollectionPlan) => new OpenApiSchema(),
            ListPlan list => new OpenApiSchema { Type = JsonSchemaType.Array, Items = Of(list.Element) },
            DictionaryPlan dictionary => new OpenApiSchema
            {
                Type = JsonSchemaType.Object,
                AdditionalProperties = Of(dictionary.Value),
            },
            ObjectPlan model => ContainsItself(model, through: _ => true) ? refer(slot, model) : Inline(slot, model),
            var plan => Scalars.TryGetValue(plan.Type, out var known)
                ? new OpenApiSchema { Type = known.Type, Format = known.Format }
                : new OpenApiSchema { Type = JsonSchemaType.String },
        };

    private static OpenApiSchema Names(EnumNames parser) =>
        new() { Type = JsonSchemaType.String, Enum = [.. parser.Names.Select(name => (JsonNode)name)] };

    private static bool ContainsItself(Plan root, Func<Plan, bool> through)
    {
        var seen = new HashSet<Plan>();
        bool Reaches(Plan plan) =>
            plan.Children.Any(child =>
                child.Plan == root || (through(child.Plan) && seen.Add(child.Plan) && Reaches(child.Plan))
            );
        return Reaches(root);
    }

    private JsonNode? DefaultOf(Input input) =>
        input.Slot.Plan is ScalarPlan or ListPlan { Element.Plan: ScalarPlan }
        && new ModelReader(catalog).Read(input.Slot, input.Default) is { Text: not "", Children: null or [_, ..] } written
            ? Typed(written)
            : null;

    private static JsonNode? Typed(Written value) =>
        value switch
        {
            { Children: { } elements } => new JsonArray([.. elements.Select(element => Typed(element.Value))]),
            { Text: null } => null,
            { Plan: ScalarPlan { Parser.Enum.IsFlags: true } } => new JsonArray([
                .. value.Text.Split(',').Select(name => (JsonNode)name),
            ]),
            { Plan: ScalarPlan { Parser: BoolParser } } => value.Text == "true",
            _ when Scalars.GetValueOrDefault(value.Plan.Type).Type is JsonSchemaType.Integer or JsonSchemaType.Number =>
                decimal.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null,
            _ => value.Text,
        };
}
