using System.Text.Json;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>
/// Finds a member by one segment, in any letter case. An object's binder asks it for each key, to assign the key to a member.
/// </summary>
internal sealed class MemberTable
{
    private readonly Member[] _members;

    // Perf: names are filed by their length, so a segment is compared with few of them and is never made into a string.
    private readonly Entry[]?[] _entriesByLength = [];

    public MemberTable(Member[] members)
    {
        _members = members;
        var membersByFirstSegment = members
            .SelectMany(member => member.Name.Paths, (member, path) => (Member: member, Path: path))
            .ToLookup(entry => entry.Path.FirstOrDefault(""), entry => entry.Member, StringComparer.OrdinalIgnoreCase);
        for (var number = 0; number < members.Length; number++)
        {
            var member = members[number];
            if (NeedsSeparateSearch(member, membersByFirstSegment))
            {
                Separate ??= [];
                Separate.Add(number);
                continue;
            }

            foreach (var path in member.Name.Paths)
            {
                var name = path[0];
                Array.Resize(ref _entriesByLength, Math.Max(_entriesByLength.Length, name.Length + 1));
                var sameLength = _entriesByLength[name.Length] ?? [];
                _entriesByLength[name.Length] = [.. sameLength, new Entry(name, number)];
            }
        }
    }

    /// <summary>The members whose keys need a search of their own, because a name has several segments, is shared or has aliases.</summary>
    public List<int>? Separate { get; }

    /// <summary>The member's number, or -1. Separate members are not in the table.</summary>
    public int Find(ReadOnlySpan<char> name)
    {
        var length = name.Length;
        if (length >= _entriesByLength.Length || _entriesByLength[length] is not { } entries)
        {
            return -1;
        }

        foreach (var entry in entries)
        {
            if (name.SequenceEqual(entry.AsUsuallySent) || Segment.SameName(name, entry.Name))
            {
                return entry.Number;
            }
        }

        return -1;
    }

    /// <summary>Whether the key goes on to any member.</summary>
    public bool Has(KeyCursor cursor)
    {
        if (cursor.IsLeaf)
        {
            return false;
        }

        return Find(cursor.Next.Text) >= 0 || HasSeparate(cursor);
    }

    private static bool NeedsSeparateSearch(Member member, ILookup<string, Member> membersByFirstSegment)
    {
        if (member.Name.Aliases.Length > 0)
        {
            return true;
        }

        return member.Name.Paths.Any(path =>
            path.Length != 1
            || path[0].AsSpan().ContainsAny('.', '[')
            || membersByFirstSegment[path[0]].Any(other => other != member)
        );
    }

    private bool HasSeparate(KeyCursor cursor)
    {
        if (Separate is null)
        {
            return false;
        }

        foreach (var number in Separate)
        {
            if (cursor.TrySkipAny(_members[number].Name.Paths))
            {
                return true;
            }
        }

        return false;
    }

    private readonly record struct Entry(string Name, int Number)
    {
        // Perf: an exact comparison is vectorised, and most clients send camelCase.
        public string AsUsuallySent { get; } = JsonNamingPolicy.CamelCase.ConvertName(Name);
    }
}
