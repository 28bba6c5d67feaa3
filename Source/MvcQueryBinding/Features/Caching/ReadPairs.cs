using MvcQueryBinding.Binding;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Caching;

/// <summary>
/// The pairs of a query that one model reads, for a <see cref="QuerySignature"/>. They are sorted wherever their order makes no
/// difference to the model, so that such queries share a cache entry.
/// </summary>
internal sealed class ReadPairs
{
    private const int MaxUnnamedDepth = 8;

    /// <summary>Each pair, with the path of the member that it addresses.</summary>
    private readonly List<(string Place, KeyCursor Cursor)> _found = [];

    /// <summary>Whether the order of pairs matters even between different members.</summary>
    private bool _keepsOrder;

    public ReadPairs(ModelRead read, PairSource query)
    {
        foreach (var pair in query.Pairs)
        {
            foreach (var prefix in read.Prefixes)
            {
                var cursor = new KeyCursor(pair);
                if (cursor.TrySkip(prefix) && MayAddress(read.Plan, cursor, depth: 0))
                {
                    Follow(read.Plan, cursor);
                }
            }
        }
    }

    public IEnumerable<KeyCursor> Cursors
    {
        get
        {
            if (_keepsOrder)
            {
                return _found.Select(found => found.Cursor);
            }

            return _found.OrderBy(found => found.Place, StringComparer.Ordinal).Select(found => found.Cursor);
        }
    }

    /// <summary>Whether the cache's own key tells these pairs from all others, given the keys that its policy lists.</summary>
    /// <param name="isListed">Whether the policy lists a key.</param>
    /// <param name="isOrderKnown">Whether something else keeps the order of a key's values, which the cache sorts.</param>
    public bool AreCoveredBy(Func<string, bool> isListed, bool isOrderKnown)
    {
        if (_keepsOrder || _found.Exists(found => !found.Cursor.IsLeaf || OtherSpellings.HidesMeaning(found.Cursor.Pair)))
        {
            return false;
        }

        foreach (var pairs in _found.GroupBy(found => found.Place, found => found.Cursor.Pair))
        {
            var first = pairs.First();
            var hasOneSpelling = pairs.All(pair => Segment.SameName(pair.Key, first.Key));
            if (!hasOneSpelling || !isListed(first.SentKey))
            {
                return false;
            }

            if (!isOrderKnown && !OtherSpellings.AreSorted(pairs))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>False only where it is certain that the model ignores the key.</summary>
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
                plan = row;
                place = $"{place}[{index}]";
                cursor = cursor.After(cursor.Next);
            }

            if (!plan.IsObject)
            {
                _found.Add((place, cursor));
                return;
            }

            // JSON, or a key that several members take, competes with the keys of other places.
            var addressed = MembersAddressed(plan, cursor, depth: 0).ToArray();
            if (addressed.Length != 1)
            {
                break;
            }

            var (member, rest) = addressed[0];
            plan = member.Plan;
            place = $"{place}.{member.Name!.Declared}";
            cursor = rest;
        }

        _keepsOrder = true;
        _found.Add((place, cursor));
    }
}
