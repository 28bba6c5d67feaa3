using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Nodes;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Plans;

/// <summary><see cref="object"/>, or one of the JSON types. The keys say what shape it has.</summary>
internal sealed class UntypedPlan(Type type) : Plan(type)
{
    /// <summary>Whether a value that is a JSON object or array is parsed.</summary>
    public bool IsJson => Type != typeof(object);

    public override CommaRule Commas => CommaRule.Never;

    public override bool TakesValue(Pair pair) => pair.IsValue;

    public override bool IsNull([NotNullWhen(false)] object? value) =>
        value is null or JsonElement { ValueKind: JsonValueKind.Undefined };

    public override Message Expected(string key) =>
        Type == typeof(JsonObject) ? Messages.Entries.With(key)
        : Type == typeof(JsonArray) ? Messages.ValueList.With(key, long.MaxValue)
        : Type == typeof(JsonValue) ? Messages.SingleValue.With(key)
        : Messages.OneShape;

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix) =>
        ((provider as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix).Values ?? []).Select(key => (key, (Plan)this));

    protected override Plan? Follow(in KeyCursor cursor, int depth) =>
        cursor.Next.Kind == SegmentKind.Malformed ? null : Resolve(cursor.After(cursor.Next), depth);
}
