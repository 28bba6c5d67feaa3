using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Caching;

/// <summary>The pairs of a query that one model reads, in an order that is the same for all queries that only differ in theirs.</summary>
internal sealed class ReadPairs
{
    private const int MaxUnnamedDepth = 8;

    private readonly List<(string Place, KeyCursor Cursor)> _found = [];
    private bool _keepsOrder;

    public ReadPairs(ModelRead read, PairSource query)
    {
        foreach (var pair in query.Pairs)
        {
            for (var i = 0; i < read.Prefixes.Length; i++)
            {
                var cursor = new KeyCursor(pair);
                if (cursor.TrySkip(read.Prefixes[i]) && MayAddress(read.Plan, cursor, 0))
                {
                    Follow(read.Plan, cursor);
                }
            }
        }
    }

    public IEnumerable<KeyCursor> Cursors =>
        (_keepsOrder ? _found.AsEnumerable() : _found.OrderBy(one => one.Place, StringComparer.Ordinal)).Select(one =>
            one.Cursor
        );

    /// <summary>Whether the cache's own key tells these pairs from all others, given the keys that its policy lists.</summary>
    /// <param name="isListed">Whether the policy lists a key.</param>
    /// <param name="isOrderKnown">Whether something else keeps the order of a key's values, which the cache sorts.</param>
    public bool AreCoveredBy(Func<string, bool> isListed, bool isOrderKnown)
    {
        if (_keepsOrder || !_found.TrueForAll(one => one.Cursor.IsLeaf && !OtherSpellings.HidesMeaning(one.Cursor.Pair)))
        {
            return false;
        }

        return _found
            .GroupBy(one => one.Place, one => one.Cursor.Pair)
            .All(pairs =>
                pairs.All(pair => Segment.SameName(pair.Key, pairs.First().Key))
                && isListed(pairs.First().SentKey)
                && (isOrderKnown || OtherSpellings.AreSorted(pairs))
            );
    }

    /// <summary>False only where it is certain that the model passes the key by.</summary>
    private static bool MayAddress(Plan plan, KeyCursor cursor, int depth)
    {
        if (cursor.Offset > 0)
        {
            return true;
        }

        if (plan.IsObject)
        {
            return depth < MaxUnnamedDepth && MembersAddressed(plan, cursor, depth).Any();
        }

        return plan.MayTakeWithoutPrefix(cursor);
    }

    private static IEnumerable<(Slot Slot, KeyCursor Inside)> MembersAddressed(Plan plan, KeyCursor cursor, int depth)
    {
        foreach (var member in plan.Children)
        {
            var rest = cursor;
            if (member.Name is { } name && rest.TrySkipAny(name.Paths) && MayAddress(member.Plan, rest, depth + 1))
            {
                yield return (member, rest);
            }
        }
    }

    /// <summary>Goes down to the member that the key names. The order of pairs only matters within one such place.</summary>
    private void Follow(Plan plan, KeyCursor cursor)
    {
        var place = "";
        for (var depth = 0; depth < Settings.MvcDefaultDepth; depth++)
        {
            if (plan is { IsList: true, ElementOrSelf: { IsObject: true } row } && cursor.Next.TryGetIndex(out var index))
            {
                (plan, place, cursor) = (row, $"{place}[{index}]", cursor.After(cursor.Next));
            }

            if (!plan.IsObject)
            {
                _found.Add((place, cursor));
                return;
            }

            // JSON, or a key that several members take, competes with the keys of other places.
            if (MembersAddressed(plan, cursor, 0).ToArray() is not [var (member, rest)])
            {
                break;
            }

            (plan, place, cursor) = (member.Plan, $"{place}.{member.Name!.Declared}", rest);
        }

        _keepsOrder = true;
        _found.Add((place, cursor));
    }
}
