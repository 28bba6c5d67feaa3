using System.Text.Json.Nodes;
using Microsoft.OpenApi;
using MvcQueryBinding.ApiExplorer;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Describing;

/// <summary>Describes what the binder accepts, which is not always what the JSON serialiser would. Nothing here becomes a component.</summary>
/// <param name="catalog">The plans.</param>
/// <param name="hidden">The members that the app's schema filters have removed.</param>
/// <param name="isBody">Whether the JSON is a request's body, whose members have the app's JSON names, and not a value in a query.</param>
internal sealed class PlanSchemas(PlanCatalog catalog, IReadOnlySet<Slot> hidden, bool isBody = false)
{
    private const int MaxDepth = 8;

    /// <summary>The plans whose schemas are being made just now. A type that contains itself is found here.</summary>
    private readonly Stack<Plan> _ancestors = [];

    /// <summary>Finds a member's XML comment.</summary>
    public Func<Slot, string?>? CommentOf { get; init; }

    public static OpenApiSchema OfValue(Plan plan) =>
        new()
        {
            Type = ValueSchemas.TypeOf(plan.Type),
            Format = ValueSchemas.FormatOf(plan.Type),
            Enum = plan.Parser?.Enum?.Names.Select(JsonNode (name) => name).ToList(),
        };

    public IOpenApiSchema Of(ApiInput input)
    {
        var schema = OfSlot(input.Slot.ValueSlot);
        return new DeclaredValues(input, schema.Items ?? schema, catalog).AddTo(schema);
    }

    /// <summary>An object with these members, less the hidden ones.</summary>
    public OpenApiSchema OfMembers(IEnumerable<ApiInput> all)
    {
        var members = all.Where(member => !hidden.Contains(member.Slot)).DistinctBy(member => member.Name).ToArray();
        return new()
        {
            Type = JsonSchemaType.Object,
            Properties = members.ToDictionary(member => member.Name, OfMember),
            Required = members.Where(member => member.IsRequired).Select(member => member.Name).ToHashSet(),
        };
    }

    private static OpenApiSchema? KeysOf(Plan dictionary)
    {
        if (dictionary.KeyInName is not { Plan.IsText: false } key)
        {
            return null;
        }

        var names = OfValue(key.ValueSlot.Plan);
        return names.Type == JsonSchemaType.String ? names : new OpenApiSchema { Pattern = JsonExamples.Digits };
    }

    private IOpenApiSchema OfMember(ApiInput member)
    {
        var schema = Of(member);
        (schema as OpenApiSchema)?.Description ??= member.Description ?? CommentOf?.Invoke(member.Slot);
        return schema;
    }

    private OpenApiSchema OfSlot(Slot slot)
    {
        var plan = slot.Plan;
        if (plan.IsUntyped)
        {
            return new() { Type = plan.Type == typeof(JsonArray) ? JsonSchemaType.Array : null };
        }

        if (!plan.IsObject && !plan.IsCollection)
        {
            return OfValue(plan);
        }

        if (_ancestors.Contains(plan) || _ancestors.Count > MaxDepth)
        {
            return new()
            {
                Type = plan.IsList ? JsonSchemaType.Array : JsonSchemaType.Object,
                Description = "The same as the one that it is in.",
                Items = plan.IsList ? new OpenApiSchema() : null,
            };
        }

        _ancestors.Push(plan);
        var schema = OfChildren(slot);
        _ancestors.Pop();
        return schema;
    }

    private OpenApiSchema OfChildren(Slot slot)
    {
        var plan = slot.Plan;
        if (plan.Variants.Count > 0)
        {
            return new() { OneOf = [.. plan.Variants.Select(variant => OfVariant(slot, plan, variant))] };
        }

        if (plan.Element is not { } element)
        {
            return OfObject(InputWalker.MembersOf(slot, plan), plan);
        }

        var elements = Of(new ApiInput("", element));
        if (plan.IsList)
        {
            return new() { Type = JsonSchemaType.Array, Items = elements };
        }

        return new()
        {
            Type = JsonSchemaType.Object,
            AdditionalProperties = elements,
            PropertyNames = KeysOf(plan),
        };
    }

    private OpenApiSchema OfVariant(Slot slot, Plan derived, Variant variant)
    {
        var discriminator = InputWalker.DiscriminatorOf(derived, [variant]) with { IsRequired = true };
        return OfObject([discriminator, .. InputWalker.MembersOf(slot, variant.Plan)], variant.Plan);
    }

    private OpenApiSchema OfObject(IEnumerable<ApiInput> all, Plan owner)
    {
        if (isBody)
        {
            return OfMembers(ApiBody.InJson(all, owner, catalog));
        }

        var inQuery = all.Where(member => ModelWriter.IsInQuery(member.Slot, member.Slot.Source));
        return OfMembers(inQuery.Where(member => !member.IsIgnored && !member.IsIgnoredInJson));
    }
}
