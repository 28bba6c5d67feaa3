using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>Finds a member by one segment, in any letter case, without making a string of it.</summary>
internal sealed class MemberTable
{
    private readonly (string Name, int Member)[][] _byLength;

    public MemberTable(Member[] members)
    {
        var firstSegments = members
            .SelectMany(member => member.Name.Paths.Select(path => (Member: member, Name: path.FirstOrDefault(""))))
            .ToLookup(entry => entry.Name, entry => entry.Member, StringComparer.OrdinalIgnoreCase);
        foreach (var member in members)
        {
            member.IsSeparate = member.Name.Paths.Any(path =>
                path.Length != 1 || firstSegments[path[0]].Any(other => other != member)
            );
        }

        var entries = members
            .SelectMany((member, number) => member.IsSeparate ? [] : member.Name.Paths.Select(path => (Name: path[0], number)))
            .ToArray();
        _byLength =
        [
            .. Enumerable
                .Range(0, entries.Select(entry => entry.Name.Length + 1).DefaultIfEmpty().Max())
                .Select(length => Array.FindAll(entries, entry => entry.Name.Length == length)),
        ];
    }

    /// <summary>The member's number, or -1. Separate members are not in the table.</summary>
    public int Find(in Segment segment)
    {
        if (segment.Text.Length < _byLength.Length)
        {
            foreach (var (name, member) in _byLength[segment.Text.Length])
            {
                if (segment.Is(name))
                {
                    return member;
                }
            }
        }

        return -1;
    }
}
