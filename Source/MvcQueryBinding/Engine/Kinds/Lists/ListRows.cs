using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Walks a <see cref="ListNodes"/>'s rows in order, for <see cref="ListBinder{T, TElement}"/>.</summary>
internal struct ListRows(KeyNode sorted, ExplicitIndexes? listed)
{
    /// <summary>Where in the sorted pairs the next row starts.</summary>
    private int _position;

    /// <summary>The place in <c>a.index</c> of the first label that has not been returned yet.</summary>
    private int _nextListed;

    /// <summary>The index that MVC would ask for next. It counts from 0, and stops at the first gap.</summary>
    private long _nextIndex;

    /// <summary>Whether an element may get a value without any key: from a header, say, or from a binder of its own.</summary>
    public static bool NeedsNoKeys(Slot element) =>
        element.Plan.IsForeign
        || (element.Plan.Layout is { } nodes && nodes.Members.Any(member => member.Slot.Source is { IsGreedy: true }));

    /// <summary>Moves to the next row, or returns false if there is none.</summary>
    /// <param name="node">The element's pairs.</param>
    /// <param name="label">Its name in <c>a.index</c>, or null if it goes by position.</param>
    public bool MoveNext(out KeyNode node, out string? label)
    {
        SkipTemplates();
        var group = _position < sorted.Count ? sorted[_position].Group : long.MaxValue;
        node = default;
        label = null;

        // A listed label that comes before the next pairs is a row without any.
        if (listed is not null && _nextListed < Math.Min(group, listed.Labels.Count))
        {
            label = listed.Labels[_nextListed];
            _nextListed++;
            return true;
        }

        if (_position == sorted.Count)
        {
            return false;
        }

        node = sorted.GroupAt(_position);
        _position += node.Count;
        if (group == _nextIndex)
        {
            _nextIndex++;
        }

        if (listed is not null && group >= 0)
        {
            label = listed.Labels[(int)group];
            _nextListed = (int)group + 1;
        }

        return true;
    }

    /// <summary>Moves on after the last row. Returns whether MVC would try one more, as it does if the rows had no gap.</summary>
    public bool TryMovePastEnd(int position)
    {
        if (listed is not null)
        {
            return false;
        }

        var hadNoGap = _nextIndex == position;
        _nextIndex++;
        return hadNoGap;
    }

    private void SkipTemplates()
    {
        while (listed is null && _position < sorted.Count && IsOutOfMvcsReach(sorted[_position]))
        {
            var row = sorted.GroupAt(_position);
            if (!TemplateRows.IsUntouched(row))
            {
                return;
            }

            row.MarkUsed();
            _position += row.Count;
        }
    }

    /// <summary>Whether a row comes after a gap, or has members but no index.</summary>
    private readonly bool IsOutOfMvcsReach(in KeyCursor first)
    {
        return first.Group > _nextIndex || (first.Group < 0 && !first.IsLeaf);
    }
}
