using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a slot that takes one value.</summary>
internal class ScalarBinder<T>(Slot slot, ScalarPlan plan) : ValueBinder<T>(slot)
{
    private readonly ValueParser<T> _parser = plan.Parser.As<T>();
    private readonly bool _parsesBlank = slot.ParsesBlankText;

    public sealed override Bound<T> Convert(RequestReader reader, in Scope scope, Pair pair, string text) =>
        Convert(reader, scope.Key, pair, text, text);

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        // Stock MVC reads a form's x[] as x, and with one value nothing is lost by that.
        var node = scope.Node;
        if (
            node.Count != 1
            || node[0].Pair.IsNull
            || !(node[0].IsValue || node[0] is { IsUnindexed: true, Pair: { IsText: true, Origin: Origin.Form } })
        )
        {
            return node.IsEmpty ? default : ReadSeveral(reader, scope);
        }

        var pair = node[0].Pair;
        RequestReader.MarkBound(pair, scope.Key);
        var bound = ConvertWhole(reader, scope.Key, pair, pair.Value);
        if (!bound.IsAbsent)
        {
            reader.Record(scope.Key, pair.Value);
        }

        return bound;
    }

    /// <summary>Converts a pair's whole value. An error quotes <paramref name="attempted"/>.</summary>
    protected virtual Bound<T> ConvertWhole(RequestReader reader, ModelKey key, Pair pair, string attempted) =>
        Convert(reader, key, pair, pair.Value, attempted);

    protected virtual Bound<T> ConvertSeveral(RequestReader reader, ModelKey key, List<Pair> pairs, string attempted) =>
        RepeatedValue.Choose(pairs, reader.Settings.RepeatedValues) is { } chosen
            ? ConvertWhole(reader, key, chosen, attempted)
            : reader.RefuseRepeated(key, pairs.Count);

    protected Bound<T> Convert(RequestReader reader, ModelKey key, Pair pair, string text, string attempted)
    {
        object? problem = null;
        return pair.Kind == PairKind.JsonNull ? JsonNull(reader, key, pair, attempted)
            : (text is [> ' ' and <= '~', ..] || (_parsesBlank && !pair.IsNull) || !string.IsNullOrWhiteSpace(text))
            && _parser.TryParse(text, pair.Origin, pair.Culture, out var value, ref problem)
                ? new(value)
            : NoValue(reader, key, pair, text, attempted, problem);
    }

    /// <summary>To a struct whose parser takes the empty value, JSON's null is that value.</summary>
    private Bound<T> JsonNull(RequestReader reader, ModelKey key, Pair pair, string attempted) =>
        _parsesBlank && !Slot.AllowsNull && plan.Parser.Read("") is T empty
            ? new(empty)
            : NoValue(reader, key, pair, pair.Value, attempted, null);

    private Bound<T> NoValue(RequestReader reader, ModelKey key, Pair pair, string text, string attempted, object? problem) =>
        problem is NullResult || string.IsNullOrWhiteSpace(text) ? EmptyValues.Bind<T>(reader, Slot, key, pair, attempted)
        : text is NullLiterals.Null && Slot.AllowsNull ? BindingStatus.Set
        : text is NullLiterals.Undefined ? BindingStatus.Absent
        : reader.RefuseValue(Slot, key, attempted, problem);

    private Bound<T> ReadSeveral(RequestReader reader, in Scope scope)
    {
        var pairs = RepeatedValue.Gather(reader, plan, scope, out var status);
        if (pairs.Count == 0)
        {
            return status;
        }

        var texts = pairs.ConvertAll(pair => pair.RawValue).ToArray();
        var bound = ConvertSeveral(reader, scope.Key, pairs, new StringValues(texts).ToString());
        if (!bound.IsAbsent)
        {
            reader.Record(scope.Key, texts);
        }

        return bound;
    }
}
