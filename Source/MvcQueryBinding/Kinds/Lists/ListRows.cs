using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Walks the elements that have pairs of their own, in order.</summary>
internal struct ListRows(KeyNode sorted, ListedIndexes? listed, Slot element)
{
    private int _position;
    private int _nextListed;

    public KeyNode Node { get; private set; }

    /// <summary>The element's name in <c>a.index</c>, or null if it goes by position.</summary>
    public string? Label { get; private set; }

    /// <summary>Whether an element may get a value without any key: from a header, say, or from a binder of its own.</summary>
    public static bool NeedsNoKeys(Slot element) =>
        element.Plan is ForeignPlan
        || (element.Plan is ObjectPlan model && model.Layout.Members.Any(member => member.Slot.Source is { IsGreedy: true }));

    public bool MoveNext()
    {
        var group = _position < sorted.Count ? sorted[_position].Group : long.MaxValue;
        if (listed is not null && _nextListed < Math.Min(group, listed.Labels.Count) && NeedsNoKeys(element))
        {
            (Node, Label) = (default, listed.Labels[_nextListed++]);
            return true;
        }

        if (_position == sorted.Count)
        {
            return false;
        }

        Node = sorted.GroupAt(_position);
        _position += Node.Count;
        (Label, _nextListed) =
            listed is not null && group >= 0 ? (listed.Labels[(int)group], (int)group + 1) : (null, _nextListed);
        return true;
    }
}
