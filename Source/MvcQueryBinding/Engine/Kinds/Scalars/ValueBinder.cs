using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A binder that can make its value from one text, and so from a piece of a list or from a dictionary's key.</summary>
internal abstract class ValueBinder<T>(Slot slot) : TypeBinder<T>, IListValueBinder<T>
{
    protected Slot Slot { get; } = slot;

    /// <summary>Converts one text, which is the whole value of <paramref name="pair"/> or a piece of it.</summary>
    public abstract Bound<T> Convert(BindingOperation operation, in Location location, Pair pair, string text);

    public ValueTask AddAsync(BindingOperation operation, in Location values, ListBuilder<T> list)
    {
        // ModelState shows a value that was split as its pieces.
        var cursors = values.Node.Cursors;
        var texts = operation.State.IsSilent ? null : new string?[cursors.Length];
        var textCount = 0;
        foreach (ref var cursor in cursors)
        {
            var pair = cursor.Pair;
            BindingOperation.MarkBound(pair, values.Key);
            if (!list.MaySplit(pair) || list.Split(pair) is not { } pieces)
            {
                texts?[textCount++] = pair.RawValue;
                AddValue(operation, values, list, pair, pair.Value);
                continue;
            }

            if (!list.TryMakeRoom(values.Key, pair, pieces, out var pieceCount))
            {
                continue;
            }

            // Perf: a List would have to be copied for ModelState, even in the usual case that nothing is split.
            if (texts is not null && textCount + pieceCount + cursors.Length > texts.Length)
            {
                Array.Resize(ref texts, ((textCount + pieceCount) * 2) + cursors.Length);
            }

            foreach (var piece in pieces)
            {
                texts?[textCount++] = piece;
                AddValue(operation, values, list, pair, piece);
            }
        }

        if (texts is not null)
        {
            texts = textCount == texts.Length ? texts : texts[..textCount];
            operation.State.Record(values.Key, texts);
            ShowAll(operation, values.Key, texts, cursors[0].Pair);
        }

        return ValueTask.CompletedTask;
    }

    /// <summary>Has a page show several values that were recorded under one key.</summary>
    protected virtual void ShowAll(BindingOperation operation, ModelKey key, string?[] texts, Pair first) { }

    private void AddValue(BindingOperation operation, in Location values, ListBuilder<T> list, Pair pair, string text)
    {
        // Past either limit the outcome is settled, and the app's converter may be throwing for every value.
        if (list.IsFull || operation.State.HasReachedMaxErrors)
        {
            list.Add(BindingStatus.Failed);
            return;
        }

        var bound = Convert(operation, values, pair, text);

        // Among values, "undefined" is an empty one.
        if (bound.IsAbsent && NullLiterals.IsNullOrBlank(text))
        {
            bound = EmptyValues.Bind<T>(operation, Slot, values, blank: null, text);
        }

        list.Add(bound);
    }
}
