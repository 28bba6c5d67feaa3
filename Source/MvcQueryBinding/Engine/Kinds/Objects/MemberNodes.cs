using MvcQueryBinding.Binding;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Kinds;

/// <summary>An object's pairs, sorted by the member that they address.</summary>
internal struct MemberNodes
{
    private ObjectLayout _layout;
    private KeyNode _sorted;
    private KeyNode[]? _separate;
    private int _next;

    /// <summary>Takes the place of a constructor, which would have to copy this struct for every object.</summary>
    public void Sort(RequestReader reader, Slot slot, MemberBinders members, in Scope scope, KeyNode node)
    {
        _layout = members.Layout;
        _separate = _layout.Table.Separate is null ? null : Separate(_layout, node);

        Filter = PropertyFilters.For(reader, slot, _layout, scope);

        List<Pair>? strays = null;
        foreach (ref var cursor in node.Cursors)
        {
            var number = Find(_layout.Table, ref cursor);
            if (number < 0)
            {
                Miss(slot, members.Plan, scope, ref cursor, ref strays);
            }
            else
            {
                cursor.Group = number;
            }
        }

        _sorted = node.SortByGroup();
        if (strays is not null)
        {
            var hasValue = !_sorted.IsEmpty || _separate?.Any(own => !own.IsEmpty) == true;
            reader.RefuseShapes(members.Plan, scope.Key, strays, hasValue);
        }
    }

    public void GiveAll(Member member, KeyNode node)
    {
        foreach (ref var cursor in node.Cursors)
        {
            cursor.Group = 0;
        }

        (_separate = new KeyNode[_layout.Members.Length])[Array.IndexOf(_layout.Members, member)] = node;
    }

    public readonly ObjectLayout Layout => _layout;

    /// <summary>Null if every member may be bound.</summary>
    public Func<ModelMetadata, bool>? Filter { get; private set; }

    /// <summary>The pairs of a member. Members must be taken in order.</summary>
    public KeyNode Take(int number)
    {
        if (_next == _sorted.Count || _sorted[_next].Group != number)
        {
            return _separate is null ? default : _separate[number];
        }

        var node = _sorted.GroupAt(_next);
        _next += node.Count;
        return node;
    }

    public readonly bool Admits(Member member) => Filter is null || Filter(member.Filtered);

    /// <summary>Whether anything was sent for a member that may be bound.</summary>
    public readonly bool AnyAddressed(RequestReader reader, in Scope owner) =>
        (Filter is null && !_sorted.IsEmpty) || AnyAddressed(reader, owner, static _ => true);

    public readonly bool AnyAddressed(RequestReader reader, in Scope owner, Predicate<Member> among)
    {
        var remaining = this;
        for (var number = 0; number < _layout.Members.Length; number++)
        {
            var (member, node) = (_layout.Members[number], remaining.Take(number));
            if (member.Slot.Source is { IsGreedy: false } source && source != reader.Source)
            {
                node = PairFinder.InOwnSource(reader, member.Slot, new(node, owner.Key.Member(member.Name, number))).Node;
            }

            if (
                !node.IsEmpty
                && among(member)
                && Admits(member)
                && owner.Fields?.EnterMember(member.Name).Admits(member.Slot.Plan) != false
            )
            {
                return true;
            }
        }

        return false;
    }

    public readonly bool AnyGreedy(RequestReader reader, bool hasObject)
    {
        foreach (var member in _layout.Members)
        {
            if (
                member.Slot.Source is { IsGreedy: true } source
                && Admits(member)
                && !(hasObject && member.Argument >= 0)
                && !(source == BindingSource.FormFile && ValueProviderList.HasForm(reader.Providers))
            )
            {
                return true;
            }
        }

        return false;
    }

    private static int Find(MemberTable table, ref KeyCursor cursor)
    {
        var segment = cursor.Next;

        // MVC drops the empty brackets from a form's item[].qty.
        if (segment.Kind == SegmentKind.Append && cursor.Pair.Origin == Origin.Form && !cursor.IsUnindexed)
        {
            cursor.Offset = segment.End;
            segment = cursor.Next;
        }

        var number = table.Find(segment);
        cursor.Offset = number < 0 ? cursor.Offset : segment.End;
        return number;
    }

    // Under a member, price[]=1 and price[0]=1 are the wrong shape. An unknown name addresses nothing.
    private static void Miss(Slot slot, ObjectPlan plan, in Scope scope, ref KeyCursor cursor, ref List<Pair>? strays)
    {
        cursor.Group = KeyNode.NoGroup;
        cursor.Pair.Source.Usage?.Missed(cursor, plan.Layout.Names);
        var hasOwnKey = !scope.IsTopLevel && scope.Key.Text.Length > 0 && slot.Name?.Declared is not "";
        if (hasOwnKey && (!cursor.Next.IsName || cursor.Next.TryGetIndex(out _)) && !plan.HasMember(cursor))
        {
            (strays ??= []).Add(cursor.Pair);
        }
    }

    private static KeyNode[] Separate(ObjectLayout layout, KeyNode node)
    {
        var nodes = new KeyNode[layout.Members.Length];
        layout.Table.Separate!.ForEach(number => nodes[number] = node.At(layout.Members[number].Name.Paths));
        return nodes;
    }
}
