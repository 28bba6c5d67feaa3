using System.Runtime.CompilerServices;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Walks the elements that have pairs of their own, in order.</summary>
internal struct ListRows(KeyNode sorted, ListedIndexes? listed)
{
    private int _position;
    private int _nextListed;
    private long _nextIndex;

    /// <summary>Whether an element may get a value without any key: from a header, say, or from a binder of its own.</summary>
    public static bool NeedsNoKeys(Slot element) =>
        element.Plan.IsForeign
        || (element.Plan.Layout is { } layout && layout.Members.Any(member => member.Slot.Source is { IsGreedy: true }));

    /// <param name="node">The element's pairs.</param>
    /// <param name="label">Its name in <c>a.index</c>, or null if it goes by position.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext(out KeyNode node, out string? label)
    {
        SkipTemplates();
        var group = _position < sorted.Count ? sorted[_position].Group : long.MaxValue;
        (node, label) = (default, null);
        if (listed is not null && _nextListed < Math.Min(group, listed.Labels.Count))
        {
            label = listed.Labels[_nextListed++];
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
            (label, _nextListed) = (listed.Labels[(int)group], (int)group + 1);
        }

        return true;
    }

    /// <summary>Whether the rows so far have had no gap, so that MVC would try one more.</summary>
    public bool TryLookPastEnd(int position) => listed is null && _nextIndex++ == position;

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
