using System.Text.Json;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>Who reads a value of a JSON body.</summary>
internal enum Reading
{
    /// <summary>The slot's binder. The serializer would give the same value, or would reject one that a query may have.</summary>
    Binder,

    /// <summary>The serializer, and the slot's binder if that rejects it.</summary>
    SerializerFirst,

    /// <summary>The serializer. What it rejects is an error, because the app has declared how the value is read.</summary>
    SerializerOnly,
}

/// <summary>Decides for <see cref="BodyReader"/> where the serializer has its own way to read a value.</summary>
internal sealed class ValueReadings(PlanCatalog catalog)
{
    private readonly BodySerializer _serializer = BodySerializer.Of(catalog.Settings);

    public Reading Choose(Slot slot, JsonPair value) => Choose(slot, value.Element, isInList: false);

    private static bool IsNullOrBlank(JsonElement json) =>
        json.ValueKind == JsonValueKind.Null
        || (json.ValueKind == JsonValueKind.String && string.IsNullOrWhiteSpace(json.GetString()));

    private static bool IsContainer(JsonElement json) => json.ValueKind is JsonValueKind.Object or JsonValueKind.Array;

    /// <summary>A reference can only be resolved if its target is read with it.</summary>
    private static bool HasReferenceInside(JsonElement json)
    {
        var text = json.GetRawText();
        return text.Contains("\"$ref\"", StringComparison.Ordinal) && text.Contains("\"$id\"", StringComparison.Ordinal);
    }

    private static bool Accepts(Plan plan, JsonElement json) =>
        !IsContainer(json)
        && plan.Parser!.Read(json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText()) is not null;

    private Reading Choose(Slot slot, JsonElement json, bool isInList)
    {
        var plan = slot.Plan;
        if (_serializer.ContractOf(slot.Type) is not { } contract || plan.IsFile || plan.TakesFiles)
        {
            return Reading.Binder;
        }

        var hasConverter = contract.HasAppConverter || BodyLayout.MemberOf(slot, catalog.Settings) is { HasConverter: true };
        if (plan is { IsScalar: true, Type.IsEnum: true })
        {
            return ForEnum(plan, json, hasConverter, isInList);
        }

        if (hasConverter)
        {
            var isLenient =
                IsNullOrBlank(json) || plan.ElementOrSelf.Type.IsEnum || catalog.Settings.Parsers.ContainsKey(plan.Type);
            return isLenient ? Reading.SerializerFirst : Reading.SerializerOnly;
        }

        if (IsNullOrBlank(json) || plan.IsUntyped || plan.IsText)
        {
            return Reading.Binder;
        }

        if (plan.IsForeign)
        {
            return IsContainer(json) ? Reading.SerializerFirst : Reading.Binder;
        }

        if (plan.IsScalar)
        {
            return ForScalar(slot, json);
        }

        // The serializer sees a single value where binding sees members or elements, as in a JToken.
        if (!contract.IsObject && !contract.IsCollection && plan.Type == (Nullable.GetUnderlyingType(slot.Type) ?? slot.Type))
        {
            return IsContainer(json) ? Reading.SerializerOnly : Reading.SerializerFirst;
        }

        if (json.ValueKind == JsonValueKind.Object && NeedsSerializer(plan, contract, json))
        {
            return Reading.SerializerOnly;
        }

        // An object or a list among the elements comes here by itself.
        var hasPlainElements =
            plan is { IsList: true, Element.Plan: { IsComposite: false } or { IsForeign: true } or { IsUntyped: true } };
        return hasPlainElements && json.ValueKind == JsonValueKind.Array
            ? json.EnumerateArray().Select(item => Choose(plan.Element!, item, isInList: true)).DefaultIfEmpty().Max()
            : Reading.Binder;
    }

    private static Reading ForEnum(Plan plan, JsonElement json, bool hasConverter, bool isInList)
    {
        if (json.ValueKind != JsonValueKind.Number)
        {
            return hasConverter || !(IsNullOrBlank(json) || Accepts(plan, json)) ? Reading.SerializerFirst : Reading.Binder;
        }

        // The serializer may have been told to take no numbers. The binder rejects one that the enum does not define.
        return Accepts(plan, json) && !isInList ? Reading.SerializerOnly : Reading.Binder;
    }

    private Reading ForScalar(Slot slot, JsonElement json)
    {
        var type = slot.Plan.Type;
        var isReadAlike = type.IsPrimitive || type == typeof(decimal) || type == typeof(Guid);
        var hasOwnFormat = catalog.Settings.Parsers.ContainsKey(type) || slot.Declaration.Find<DateFormatAttribute>() is not null;
        return (isReadAlike || hasOwnFormat) && Accepts(slot.Plan, json) ? Reading.Binder : Reading.SerializerFirst;
    }

    /// <summary>Whether a JSON object asks for something that binding cannot do member by member.</summary>
    private bool NeedsSerializer(Plan plan, BodyContract contract, JsonElement json)
    {
        // An id alone changes nothing, and binding reads the discriminators that attributes declare.
        bool IsMetadata(JsonProperty member) =>
            contract.MetadataNames.Contains(member.Name) && member.Name != "$id" && BodyObject.NamedVariant(plan, json) is null;

        if (json.EnumerateObject().Any(IsMetadata) || (contract.MetadataNames.Contains("$ref") && HasReferenceInside(json)))
        {
            return true;
        }

        if (!plan.IsObject)
        {
            return plan.Key is { } key
                && _serializer.ContractOf(key.Type) is { HasAppConverter: true }
                && !key.Plan.IsText
                && !key.Type.IsEnum;
        }

        var variant = BodyObject.NamedVariant(plan, json) ?? plan;
        var layout = BodyLayout.Of(variant, catalog.Settings);
        bool IsForOtherConstructor(JsonProperty sent) =>
            layout.Find(sent.Name) is { Slot: null, Member: { IsIgnored: false } member }
            && !layout.IsProtected(member)
            && member.IsArgumentOf(variant.Type);

        var isCreatedBySerializer = variant.CreationProblem is not null && !variant.Type.IsAbstract;
        return isCreatedBySerializer || json.EnumerateObject().Any(IsForOtherConstructor);
    }
}
