using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>An object's pairs, sorted by the member that they address.</summary>
internal struct MemberNodes
{
    private readonly ObjectLayout _layout;
    private readonly KeyNode _sorted;
    private readonly KeyNode[]? _separate;
    private readonly Func<ModelMetadata, bool>? _filter;
    private int _next;

    public MemberNodes(Session session, Slot slot, ObjectLayout layout, KeyNode node, in Place place)
    {
        _layout = layout;
        _separate = layout.HasSeparateMembers ? Separate(layout, node) : null;
        _filter =
            layout.Filter is null && slot.MemberFilters.Length == 0 && !place.IsRoot
                ? null
                : FilterFor(session, slot, layout, place.IsRoot);

        // The pairs of one list come in a run, so the last segment is tried before the table.
        ReadOnlySpan<char> lastSegment = default;
        var number = -1;
        foreach (ref var cursor in node.Cursors)
        {
            if (number < 0 || !cursor.TrySkipExactly(lastSegment))
            {
                var segment = cursor.Next;
                if ((number = layout.Table.Find(segment)) < 0)
                {
                    Miss(session, slot, layout, ref cursor, place);
                    continue;
                }

                lastSegment = cursor.Skip(segment);
            }

            cursor.Group = number;
        }

        _sorted = node.SortByGroup();
    }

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

    public readonly bool Admits(Member member) => _filter is null || _filter(member.Filtered);

    /// <summary>Whether anything was sent for a member that may be bound.</summary>
    public readonly bool AnyAddressed(Session session, in Place place) =>
        (_filter is null && !_sorted.IsEmpty) || AnyAddressed(session, place, static _ => true);

    public readonly bool AnyGreedy(Session session)
    {
        foreach (var member in _layout.Members)
        {
            if (
                member.Slot.Source is { IsGreedy: true } source
                && Admits(member)
                && !(source == BindingSource.FormFile && session.Layers.HasForm)
            )
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether an existing object must be replaced, and not changed in place.</summary>
    public readonly bool RebuildsExisting(Session session, in Place place)
    {
        if (_layout.Construction.Create is null)
        {
            return false;
        }

        // MVC always replaces a record, and TryUpdateModelAsync has no way to hand back anything else.
        return _layout.IsPositionalRecord
            || place.IsShared
            || (
                session.Context.ActionContext is HandContext
                    ? AnyAddressed(
                        session,
                        place,
                        static member => member is { IsInitOnly: true } or { Argument: >= 0, Setter: null }
                    )
                    : !place.IsRoot
                        && session.Context.Model is null
                        && AnyAddressed(session, place, static member => member is { IsInitOnly: true } or { Argument: >= 0, Setter: null })
            );
    }

    private readonly bool AnyAddressed(Session session, in Place place, Predicate<Member> among)
    {
        var remaining = this;
        for (var number = 0; number < _layout.Members.Length; number++)
        {
            var member = _layout.Members[number];
            var node = remaining.Take(number);
            if (among(member) && Admits(member) && IsAddressed(session, member, node, place))
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsAddressed(Session session, Member member, KeyNode node, in Place owner)
    {
        if (OwnSource.AppliesTo(session, member.Slot))
        {
            return OwnSource.HasValues(session, member, node, owner);
        }

        return !node.IsEmpty || session.Layers.OpaqueContains(owner.LookupOf(member.Name));
    }

    // Under a member, price[]=1 and price[0]=1 are the wrong shape. An unknown name addresses nothing.
    private static void Miss(Session session, Slot slot, ObjectLayout layout, ref KeyCursor cursor, in Place place)
    {
        cursor.Group = KeyNode.NoGroup;
        cursor.Pair.Source.Trail?.Missed(cursor, layout.Names);
        var hasOwnKey = !place.IsRoot && slot.Name?.Declared is not "";
        var isNoName = !cursor.Next.IsName || cursor.Next.TryGetIndex(out _);
        if (hasOwnKey && isNoName && !KeyTargets.ReachesMember(layout, cursor))
        {
            session.RefuseShape(slot, place.Key, cursor.Pair);
        }
    }

    private static KeyNode[] Separate(ObjectLayout layout, KeyNode node) =>
        Array.ConvertAll(layout.Members, member => member.IsSeparate ? node.At(member.Name.Paths) : default);

    // Filters are asked for on every call, because the app's may depend on the request.
    private static Func<ModelMetadata, bool>? FilterFor(Session session, Slot slot, ObjectLayout layout, bool isRoot)
    {
        var filter = Both(isRoot ? session.Context.PropertyFilter : null, layout.Filter?.PropertyFilter);
        foreach (var provider in slot.MemberFilters)
        {
            filter = Both(filter, provider.PropertyFilter);
        }

        return filter;
    }

    private static Func<ModelMetadata, bool>? Both(Func<ModelMetadata, bool>? one, Func<ModelMetadata, bool>? other)
    {
        static Func<ModelMetadata, bool> And(Func<ModelMetadata, bool> first, Func<ModelMetadata, bool> second) =>
            member => first(member) && second(member);
        return one is null || other is null ? one ?? other : And(one, other);
    }
}
