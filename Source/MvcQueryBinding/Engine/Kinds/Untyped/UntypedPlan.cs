using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary><see cref="object"/>, or one of the JSON types. The keys say what shape it has.</summary>
internal sealed class UntypedPlan(Type type) : Plan(type, PlanKind.Untyped)
{
    // Only a JSON object is sure to mean the whole request.
    public override bool MayOmitPrefix => Type == typeof(JsonObject);

    public override bool TakesLiteral(string literal, Origin origin, CultureInfo culture) => !IsJson;

    public override CommaRule Commas => CommaRule.Never;

    public override bool TakesValue(Pair pair) => pair.IsValue;

    public override bool IsNull([NotNullWhen(false)] object? value) =>
        value is null or JsonElement { ValueKind: JsonValueKind.Undefined };

    public override Message Expected(string key)
    {
        if (Type == typeof(JsonObject))
        {
            return Messages.Entries.With(key);
        }

        if (Type == typeof(JsonArray))
        {
            return Messages.ValueList.With(key, long.MaxValue);
        }

        return Type == typeof(JsonValue) ? Messages.SingleValue.With(key) : Messages.OneShape;
    }

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        if (provider is not IEnumerableValueProvider enumerable)
        {
            return [];
        }

        return enumerable.GetKeysFromPrefix(prefix).Values.Select(key => (key, (Plan)this));
    }

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        if (value.GetType() == typeof(object))
        {
            return Written.LeftOut(this);
        }

        if (!IsJson)
        {
            return writer.Write(writer.PlanOf(value), value, site with { Before = null }) with { IsUntyped = true };
        }

        var json = JsonSerializer.SerializeToNode(value, Written.JsonOptions);
        var isString = json?.GetValueKind() == JsonValueKind.String;
        return new(this, isString ? json!.ToString() : json?.ToJsonString(Written.JsonOptions)) { Json = json };
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) =>
        cursor.Next.Kind == SegmentKind.Malformed ? null : Resolve(cursor.After(cursor.Next), depth);
}
