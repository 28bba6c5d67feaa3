using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>
/// An object's pairs, sorted by the member that they address. It reads one segment of each key, such as <c>[qty]</c>, and
/// makes that member's number the cursor's group. <see cref="ObjectBinder{T}"/> then takes each member's pairs in turn.
/// </summary>
internal struct MemberNodes
{
    private ObjectLayout _layout;

    /// <summary>Null if every member may be bound.</summary>
    private Func<ModelMetadata, bool>? _filter;

    /// <summary>The pairs of the members that one segment identifies, in the order of those members.</summary>
    private KeyNode _sorted;

    /// <summary>Where in <see cref="_sorted"/> the pairs start that have not been taken yet.</summary>
    private int _position;

    /// <summary>By member number, the pairs of those whose name has several segments, is shared or has aliases.</summary>
    private KeyNode[]? _separate;

    public readonly ObjectLayout Layout => _layout;

    // Perf: not a constructor, whose result would have to be copied into the ObjectTarget for every object.
    public void Initialize(BindingOperation operation, Slot slot, MemberBinders members, in Location location, KeyNode node)
    {
        _layout = members.Layout;
        _separate = _layout.Table.Separate is null ? null : FindSeparateMembers(_layout, node);
        _filter = PropertyFilters.For(operation, slot, _layout, location);

        List<Pair>? strays = null;
        var cursors = node.Cursors;

        // Comparing each key with the one before only pays if most of them belong to lists.
        var repeatsNames = cursors.Length > _layout.Members.Length * 2;
        for (var i = 0; i < cursors.Length; i++)
        {
            ref var cursor = ref cursors[i];
            if ((repeatsNames && i > 0 && TryFollow(cursors[i - 1], ref cursor)) || TryAssignToMember(_layout.Table, ref cursor))
            {
                continue;
            }

            cursor.Group = KeyNode.NoGroup;
            cursor.Pair.Source.Usage?.RecordMiss(cursor, _layout.Names);
            if (IsStray(slot, members.Plan, location, cursor))
            {
                strays ??= [];
                strays.Add(cursor.Pair);
            }
        }

        _sorted = node.SortByGroup();
        if (strays is not null)
        {
            var hasMemberPairs = !_sorted.IsEmpty || _separate?.Any(pairs => !pairs.IsEmpty) == true;
            operation.RejectShapes(members.Plan, location.Key, strays, slotHasValue: hasMemberPairs);
        }
    }

    /// <summary>Gives one member all the pairs of <paramref name="node"/>, without reading any more of their keys.</summary>
    public void GiveAllTo(Member member, KeyNode node)
    {
        // The pairs count as sent under the member's own name, and not under an alias.
        foreach (ref var cursor in node.Cursors)
        {
            cursor.NameNumber = 0;
        }

        _separate = new KeyNode[_layout.Members.Length];
        _separate[Array.IndexOf(_layout.Members, member)] = node;
    }

    /// <summary>Returns the pairs of a member. It must be called for every member, in order.</summary>
    public KeyNode Take(int number)
    {
        var isNextInSorted = _position < _sorted.Count && _sorted[_position].Group == number;
        if (!isNextInSorted)
        {
            return _separate is null ? default : _separate[number];
        }

        var node = _sorted.GroupAt(_position);
        _position += node.Count;
        return node;
    }

    /// <summary>Whether <c>[Bind]</c> and the other property filters let the member be bound.</summary>
    public readonly bool PassesFilter(Member member) => _filter is null || _filter(member.Filtered);

    /// <summary>Whether anything was sent for a member that may be bound.</summary>
    public readonly bool AnyAddressed(BindingOperation operation, in Location owner) =>
        (_filter is null && owner.Fields is null && !_sorted.IsEmpty) || AnyAddressed(operation, owner, static _ => true);

    /// <summary>Whether anything was sent for a member that may be bound, and that <paramref name="predicate"/> picks.</summary>
    public readonly bool AnyAddressed(BindingOperation operation, in Location owner, Predicate<Member> predicate)
    {
        // Taking from a copy leaves the pairs to be taken again.
        var copy = this;
        for (var number = 0; number < _layout.Members.Length; number++)
        {
            var member = _layout.Members[number];
            var node = copy.Take(number);
            if (member.Slot.Source is { IsGreedy: false } source && source != operation.Source)
            {
                var location = new Location(node, owner.Key.Member(member.Name, number));
                node = PairFinder.InOwnSource(operation, member.Slot, location).Node;
            }

            if (node.IsEmpty || !predicate(member) || !PassesFilter(member))
            {
                continue;
            }

            if (owner.Fields is null || owner.Fields.EnterMember(member.Name).Admits(member.Slot.Plan))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a member that may be bound has a source that needs no keys, such as a header or a service.</summary>
    /// <param name="operation">The binding in progress.</param>
    /// <param name="hasInstance">Whether the object exists already, so that its constructor's arguments do not count.</param>
    public readonly bool AnyGreedy(BindingOperation operation, bool hasInstance)
    {
        foreach (var member in _layout.Members)
        {
            if (member.Slot.Source is not { IsGreedy: true } source || !PassesFilter(member))
            {
                continue;
            }

            if (hasInstance && member.Argument >= 0)
            {
                continue;
            }

            // MVC calls files greedy, but in our form they are found by key like any other pair.
            var isFoundByKey = source == BindingSource.FormFile && ValueProviderList.HasForm(operation.Providers);
            if (!isFoundByKey)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>If the next segment names a member, moves the cursor past it and into that member's group.</summary>
    private static bool TryAssignToMember(MemberTable table, ref KeyCursor cursor)
    {
        // Perf: most keys are nothing but a member's name, and then no segment has to be read.
        if (cursor.Offset == 0 && table.Find(cursor.Pair.Key) is >= 0 and var whole)
        {
            cursor.Offset += cursor.RestLength;
            cursor.Group = whole;
            return true;
        }

        var segment = cursor.Next;

        // MVC drops the empty brackets from a form's item[].qty.
        if (segment.Kind == SegmentKind.Append && cursor.Pair.Origin == Origin.Form && !cursor.IsUnindexed)
        {
            cursor.Offset = segment.End;
            segment = cursor.Next;
        }

        var number = table.Find(segment.Text);
        if (number < 0)
        {
            return false;
        }

        cursor.Offset = segment.End;
        cursor.Group = number;
        return true;
    }

    /// <summary>For an object called price, <c>price[]=1</c> and <c>price[0]=1</c> have the wrong shape. An unknown name does not.</summary>
    private static bool IsStray(Slot slot, ObjectPlan plan, in Location location, in KeyCursor cursor)
    {
        var hasOwnKey = !location.IsTopLevel && location.Key.Text.Length > 0 && slot.Name?.Declared is not "";
        if (!hasOwnKey)
        {
            return false;
        }

        var segment = cursor.Next;
        var looksLikeMember = segment.IsName && !segment.TryGetIndex(out _);
        return !looksLikeMember && !plan.HasMember(cursor);
    }

    private static KeyNode[] FindSeparateMembers(ObjectLayout layout, KeyNode node)
    {
        var nodes = new KeyNode[layout.Members.Length];
        foreach (var number in layout.Table.Separate!)
        {
            nodes[number] = node.At(layout.Members[number].Name.Paths);
        }

        return nodes;
    }

    // Perf: a list repeats its name for every element, and comparing two keys is cheaper than reading one.
    private static bool TryFollow(in KeyCursor previous, ref KeyCursor cursor)
    {
        if (previous.Group == KeyNode.NoGroup || previous.Pair is JsonPair || cursor.Pair is JsonPair)
        {
            return false;
        }

        var key = cursor.Pair.Key;
        var readSoFar = previous.Pair.Key[..previous.Offset];
        if (cursor.IsLeaf || readSoFar.EndsWith("[]") || !Segment.EndsAt(key, readSoFar.Length) || !key.StartsWith(readSoFar))
        {
            return false;
        }

        cursor.Offset = previous.Offset;
        cursor.Group = previous.Group;
        return true;
    }
}
