using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>Follows one key through the plans without binding anything.</summary>
internal static class KeyTargets
{
    /// <summary>The plan at which the rest of the key ends, or null if it leads nowhere within <paramref name="depth"/> steps.</summary>
    public static Plan? Resolve(Plan plan, KeyCursor cursor, int depth)
    {
        if (cursor.IsLeaf || plan is ForeignPlan)
        {
            return plan;
        }

        var segment = cursor.Next;
        return depth <= 0
            ? null
            : plan switch
            {
                ListPlan list when segment.Kind == SegmentKind.Append || segment.TryGetIndex(out _) => Resolve(
                    list.Element.Plan,
                    cursor.After(segment),
                    depth - 1
                ),
                ScalarPlan { FlagList: { } flags } => Resolve(flags.Plan, cursor, depth),
                DictionaryPlan dictionary when segment.IsName => Resolve(dictionary.Value.Plan, cursor.After(segment), depth - 1),
                ObjectPlan model => model
                    .Layout.Members.Select(member => ResolveNamed(member.Slot, cursor, depth - 1))
                    .FirstOrDefault(found => found is not null),
                _ => null,
            };
    }

    /// <summary>The same for a key that starts with the slot's name.</summary>
    public static Plan? ResolveNamed(Slot slot, KeyCursor cursor, int depth) =>
        slot.Name is { } name && cursor.TrySkipAny(name.Paths) ? Resolve(slot.Plan, cursor, depth) : null;

    /// <summary>Whether the key goes on to one of the object's members, in whatever shape.</summary>
    public static bool ReachesMember(ObjectLayout layout, KeyCursor cursor) =>
        !cursor.IsLeaf
        && (
            layout.Table.Find(cursor.Next) >= 0
            || (layout.HasSeparateMembers && layout.Members.Any(member => cursor.TrySkipAny(member.Name.Paths)))
        );
}
