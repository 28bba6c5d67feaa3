using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>Finds a member by one segment, in any letter case, without making a string of it.</summary>
internal sealed class MemberTable
{
    private readonly Member[] _members;
    private readonly string?[] _plainNames;
    private readonly Entry[]?[] _byLength = [];

    public MemberTable(Member[] members)
    {
        (_members, _plainNames) = (members, new string?[members.Length + 1]);
        var owners = members
            .SelectMany(member => member.Name.Paths, (member, path) => (Member: member, Path: path))
            .ToLookup(entry => entry.Path.FirstOrDefault(""), entry => entry.Member, StringComparer.OrdinalIgnoreCase);
        for (var number = 0; number < members.Length; number++)
        {
            var member = members[number];
            if (
                member.Name.Aliases.Length > 0
                || member.Name.Paths.Any(path => path.Length != 1 || owners[path[0]].Any(other => other != member))
            )
            {
                (Separate ??= []).Add(number);
                continue;
            }

            _plainNames[number] = member.Name.Written is [_, ..] name && !name.AsSpan().ContainsAny(".[]") ? name : null;
            foreach (var path in member.Name.Paths)
            {
                Array.Resize(ref _byLength, Math.Max(_byLength.Length, path[0].Length + 1));
                _byLength[path[0].Length] = [.. _byLength[path[0].Length] ?? [], new(path[0], number)];
            }
        }
    }

    /// <summary>The members whose keys need a search of their own, because a name has several segments, is shared or has aliases.</summary>
    public List<int>? Separate { get; }

    /// <summary>The name that a member is most likely sent under. Null for a separate one, and one past the last.</summary>
    public string? PlainName(int number) => _plainNames[number];

    /// <summary>The member's number, or -1. Separate members are not in the table.</summary>
    public int Find(in Segment segment)
    {
        if (segment.Text.Length < _byLength.Length && _byLength[segment.Text.Length] is { } entries)
        {
            foreach (var entry in entries)
            {
                if (segment.Is(entry.Name))
                {
                    return entry.Number;
                }
            }
        }

        return -1;
    }

    /// <summary>Whether the key goes on to any member.</summary>
    public bool Has(KeyCursor cursor) =>
        !cursor.IsLeaf
        && (Find(cursor.Next) >= 0 || Separate?.Exists(number => cursor.TrySkipAny(_members[number].Name.Paths)) == true);

    private readonly record struct Entry(string Name, int Number);
}
