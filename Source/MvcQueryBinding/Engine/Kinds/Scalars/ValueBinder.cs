using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>A binder that can make its value from one text, and so from a piece of a list or from a dictionary's key.</summary>
internal abstract class ValueBinder<T>(Slot slot) : TypeBinder<T>, IListValueBinder<T>
{
    protected Slot Slot { get; } = slot;

    /// <summary>Converts one text, which is the whole value of <paramref name="pair"/> or a piece of it.</summary>
    public abstract Bound<T> Convert(RequestReader reader, in Scope scope, Pair pair, string text);

    public ValueTask AddAsync(RequestReader reader, in Scope values, ListBuilder<T> list)
    {
        // ModelState shows a value that was split as its pieces.
        var cursors = values.Node.Cursors;
        var (texts, count) = (new string?[cursors.Length], 0);
        foreach (ref var cursor in cursors)
        {
            var pair = cursor.Pair;
            RequestReader.MarkBound(pair, values.Key);
            if (!list.MaySplit(pair) || list.Split(pair) is not { } pieces)
            {
                texts[count++] = pair.RawValue;
                Add(reader, values, list, pair, pair.Value);
            }
            else if (list.TryMakeRoom(values.Key, pair, pieces, out var more))
            {
                Array.Resize(
                    ref texts,
                    count + more + cursors.Length > texts.Length ? (count + more) * 2 + cursors.Length : texts.Length
                );
                foreach (var piece in pieces)
                {
                    Add(reader, values, list, pair, texts[count++] = piece);
                }
            }
        }

        reader.Record(values.Key, count == texts.Length ? texts : texts[..count]);
        return default;
    }

    private void Add(RequestReader reader, in Scope values, ListBuilder<T> list, Pair pair, string text)
    {
        // Past either limit the outcome is settled, and the app's converter may be throwing for every value.
        var bound = list.IsFull || reader.HasReachedMaxErrors ? BindingStatus.Failed : Convert(reader, values, pair, text);

        // Among values, "undefined" is an empty one.
        list.Add(
            bound.IsAbsent && NullLiterals.IsNullOrBlank(text) ? EmptyValues.Bind<T>(reader, Slot, values.Key, null, text) : bound
        );
    }
}
