using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Kinds;

/// <summary>Gathers the elements for a <see cref="ListBinder{T, TElement}"/>, counting them against the limits as they are split and merged.</summary>
/// <param name="operation">The binding in progress.</param>
/// <param name="plan">The list.</param>
/// <param name="capacity">How many elements are expected.</param>
/// <param name="isSingleValue">Whether the list was sent as one value, with no brackets after its key.</param>
internal sealed class ListBuilder<T>(BindingOperation operation, ListPlan plan, int capacity, bool isSingleValue)
{
    private readonly int _limit = operation.Settings.MaxCollectionSize;
    private readonly char? _delimiter = plan.IsNeverSplit ? null : plan.Delimiter ?? ',';

    public List<T> Items { get; } = new(Math.Min(capacity, operation.Settings.MaxCollectionSize));

    public ListPlan Plan => plan;

    /// <summary>The position of the next element. One that fails to bind takes up its position all the same.</summary>
    public int Position { get; private set; }

    public bool IsFull => Position >= _limit;

    public bool IsOverLimit => Position > _limit;

    public void Add(in Bound<T> bound)
    {
        if (bound.IsAbsent)
        {
            return;
        }

        Position++;
        if (bound.IsSet)
        {
            Items.Add(bound.Value);
        }
    }

    public bool MaySplit(Pair pair) => _delimiter is { } delimiter && pair.Value.Contains(delimiter);

    /// <summary>The pieces of a value that may be split, or null if it stays whole.</summary>
    public DelimitedValues? Split(Pair pair) => CommaSplitter.Split(plan, pair, isSingleValue, operation.Settings.SplitStrings);

    /// <summary>Counts the pieces before any is cut out. If they are too many for the list or the request, none is.</summary>
    public bool TryMakeRoom(ModelKey key, Pair pair, DelimitedValues pieces, out int count)
    {
        count = pieces.Count();
        if (count > _limit - Position)
        {
            Position = _limit + 1;
            return false;
        }

        Items.EnsureCapacity(Items.Count + count);
        return operation.TryCountValues(key, pair, count - 1);
    }
}
