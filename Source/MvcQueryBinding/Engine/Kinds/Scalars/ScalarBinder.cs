using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// Binds a slot that takes one value, and so is where a key ends. By the time <c>lines[4][qty]=2</c> comes here its whole
/// key has been read. The type's parser turns <c>2</c> into a number, and the text is recorded in ModelState.
/// </summary>
internal class ScalarBinder<T>(Slot slot, ScalarPlan plan) : ValueBinder<T>(slot)
{
    private readonly ValueParser<T> _parser = plan.Parser.As<T>();
    private readonly bool _parsesBlankText = slot.ParsesBlankText;
    private readonly MvcSpelling? _spelling = plan.Spelling;

    public sealed override Bound<T> Convert(BindingOperation operation, in Location location, Pair pair, string text) =>
        Convert(operation, location, pair, text, attempted: text);

    protected override Bound<T> Read(BindingOperation operation, in Location location)
    {
        var node = location.Node;
        if (node.IsEmpty)
        {
            return BindingStatus.Absent;
        }

        if (node.Count > 1 || !IsPlainValue(node[0]))
        {
            return ReadAnyPairs(operation, location);
        }

        var pair = node[0].Pair;
        BindingOperation.MarkBound(pair, location.Key);
        var bound = ConvertWhole(operation, location, pair, attempted: pair.Value);
        if (!bound.IsAbsent)
        {
            operation.State.Record(location.Key, pair.Value);
            Show(operation, location.Key, pair, bound);
        }

        return bound;
    }

    /// <summary>Converts a pair's whole value. An error quotes <paramref name="attempted"/>.</summary>
    protected virtual Bound<T> ConvertWhole(BindingOperation operation, in Location location, Pair pair, string attempted) =>
        Convert(operation, location, pair, pair.Value, attempted);

    /// <summary>Converts the one of several values that the options choose. An error quotes <paramref name="attempted"/>.</summary>
    protected virtual Bound<T> ConvertSeveral(
        BindingOperation operation,
        in Location location,
        List<Pair> pairs,
        string attempted
    )
    {
        if (RepeatedValue.Choose(pairs, operation.Settings.RepeatedValues) is not { } chosen)
        {
            return operation.RejectRepeated(location.Key, pairs.Count);
        }

        return ConvertWhole(operation, location, chosen, attempted);
    }

    /// <summary>The raw value that makes a page show what was bound from one pair.</summary>
    protected virtual string? RawValueOf(ModelKey key, Pair pair, Bound<T> bound)
    {
        if (pair.Value == NullLiterals.Null && bound is { IsSet: true, Value: null })
        {
            return "";
        }

        return _spelling is null ? pair.Value : _spelling.Of(pair.Value, pair, key.Text);
    }

    /// <summary>A helper shows the first of several raw values, which need not be the one that was bound.</summary>
    protected virtual void ShowChosen(BindingOperation operation, ModelKey key, List<Pair> pairs, Bound<T> bound)
    {
        var chosen = RepeatedValue.Choose(pairs, operation.Settings.RepeatedValues) ?? pairs[0];
        var rawValue = RawValueOf(key, chosen, bound);
        if (rawValue != pairs[0].Value)
        {
            operation.State.Show(key, rawValue);
        }
    }

    protected sealed override void ShowAll(BindingOperation operation, ModelKey key, string?[] texts, Pair first)
    {
        if (_spelling is null || !operation.State.MayBeShown)
        {
            return;
        }

        string?[]? shown = null;
        for (var i = 0; i < texts.Length; i++)
        {
            if (texts[i] is { } text && _spelling.Of(text, first, key.Text) is var rawValue && !ReferenceEquals(rawValue, text))
            {
                shown ??= [.. texts];
                shown[i] = rawValue;
            }
        }

        if (shown is not null)
        {
            operation.State.Show(key, Array.IndexOf(shown, null) < 0 ? shown : null);
        }
    }

    /// <summary>Parses <paramref name="text"/>, in the culture of the pair that it came from. An error quotes <paramref name="attempted"/>.</summary>
    protected Bound<T> Convert(BindingOperation operation, in Location location, Pair pair, string text, string attempted)
    {
        if (pair.Kind == PairKind.JsonNull)
        {
            return ConvertJsonNull(operation, location, pair, attempted);
        }

        object? problem = null;
        var goesToParser = !string.IsNullOrWhiteSpace(text) || (_parsesBlankText && !pair.IsNull);
        if (goesToParser && _parser.TryParse(text, pair.Origin, pair.Culture, out var value, ref problem))
        {
            return new Bound<T>(value);
        }

        return BindUnparsed(operation, location, pair, text, attempted, problem);
    }

    private static bool IsPlainValue(in KeyCursor cursor)
    {
        // ModelState records a null from the app's provider in another way than text.
        if (cursor.Pair.IsNull)
        {
            return false;
        }

        // Stock MVC reads a form's x[] as x, and with one value nothing is lost by that.
        return cursor.IsValue || cursor is { IsUnindexed: true, Pair: { IsText: true, Origin: Origin.Form } };
    }

    private void Show(BindingOperation operation, ModelKey key, Pair pair, Bound<T> bound)
    {
        var isShownAsSent = _spelling is null && bound.Value is not null;
        if (isShownAsSent || !operation.State.MayBeShown)
        {
            return;
        }

        var rawValue = RawValueOf(key, pair, bound);
        if (!ReferenceEquals(rawValue, pair.Value))
        {
            operation.State.Show(key, rawValue);
        }
    }

    /// <summary>Handles all but one plain value: a repeated key, a key of the wrong shape, or a provider's null.</summary>
    private Bound<T> ReadAnyPairs(BindingOperation operation, in Location location)
    {
        var pairs = RepeatedValue.Gather(operation, plan, location, out var status);
        if (pairs.Count == 0)
        {
            return status;
        }

        var texts = pairs.ConvertAll(pair => pair.RawValue).ToArray();
        var bound = ConvertSeveral(operation, location, pairs, attempted: new StringValues(texts).ToString());
        if (!bound.IsAbsent)
        {
            operation.State.Record(location.Key, texts);
            if (operation.State.MayBeShown)
            {
                ShowChosen(operation, location.Key, pairs, bound);
            }
        }

        return bound;
    }

    private Bound<T> ConvertJsonNull(BindingOperation operation, in Location location, Pair pair, string attempted)
    {
        // If a struct's parser takes empty text, JSON's null stands for that value.
        if (_parsesBlankText && !Slot.AllowsNull && plan.Parser.Read("") is T empty)
        {
            return new Bound<T>(empty);
        }

        return BindUnparsed(operation, location, pair, pair.Value, attempted, problem: null);
    }

    /// <summary>Text that gave no value is a blank, "null", "undefined" or an error.</summary>
    private Bound<T> BindUnparsed(
        BindingOperation operation,
        in Location location,
        Pair pair,
        string text,
        string attempted,
        object? problem
    )
    {
        if (problem is NullResult || string.IsNullOrWhiteSpace(text))
        {
            return EmptyValues.Bind<T>(operation, Slot, location, pair, attempted);
        }

        if (text == NullLiterals.Null && Slot.AllowsNull)
        {
            return BindingStatus.Set;
        }

        if (text == NullLiterals.Undefined)
        {
            return BindingStatus.Absent;
        }

        return operation.RejectValue(Slot, location.Key, attempted, problem);
    }
}
