using System.Text.RegularExpressions;

namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>One difference, with the members that its place names and the pairs that were sent for them.</summary>
internal sealed partial class Evidence(Request request, Difference difference)
{
    private readonly string[] names = difference.Place.Split(['/', '.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    public Request Request => request;
    public Part Part => difference.Part;
    public string Place => difference.Place;
    public string? Stock => difference.Stock;
    public string? Ours => difference.Ours;
    public bool IsUpdate => request.Action.Updated is not null;

    /// <summary>The members on the way to the place, the outermost first.</summary>
    public IEnumerable<Member> Members =>
        names.SelectMany(name => request.Action.AllMembers.Where(member => IsNamed(member, name)));

    /// <summary>The members that the place may end in. A parameter and a property can share a name.</summary>
    public IEnumerable<Member> Innermost => Members.Where(member => IsNamed(member, Members.Last().Key));

    /// <summary>Whether both refuse the place, in different words.</summary>
    public bool BothRefuse => this is { Part: Part.Errors, Stock: not null, Ours: not null };

    /// <summary>Whether the place lies in the object or the rows that hold a member.</summary>
    public bool IsInOwnerOf(Member member) => Members.Any(owner => owner.Children.Contains(member));

    /// <summary>The row or entry of a collection that the place lies in, as a key spells it: <c>meta[k1]</c>.</summary>
    public string RowOf(Member collection) =>
        $"{collection.Key}[{names.SkipWhile(name => !IsNamed(collection, name)).ElementAtOrDefault(1)}]";

    /// <summary>Whether a pair that matches reaches a member on the way to the place.</summary>
    public bool Sent(Func<Pair, bool> matches) =>
        request.Pairs.SelectMany(Readings).Any(pair => Members.Contains(pair.Slot.Member) && matches(pair));

    public bool Sent(Oddity oddity, Func<Pair, bool> matches) => Sent(pair => pair.Oddity == oddity && matches(pair));

    /// <summary>Whether the request has a blank that binding reads: the first of its key.</summary>
    public bool SentBlank(Func<Pair, bool> matches) =>
        Sent(pair => pair.Value.Length == 0 && pair.Oddity is Oddity.Blank or Oddity.Repeat && IsFirst(pair) && matches(pair));

    public bool HasOtherKey(Pair stray) =>
        request.Pairs.Any(pair =>
            pair.Key != stray.Key && pair.Oddity != Oddity.IndexList && stray.Slot.Holds(pair) && IsSeen(pair)
        );

    /// <summary>Whether the place lies in a row that no key names.</summary>
    public bool IsInUnsentRow() =>
        Row().Matches(Place).LastOrDefault() is { } row
        && char.IsAsciiDigit(row.Groups[2].Value[0])
        && !request.Pairs.Any(pair => pair.Key.Contains(row.Value, StringComparison.OrdinalIgnoreCase));

    public bool IsTakenBySibling(Pair pair) => request.Action.Parameters.Any(parameter => parameter.Key == pair.Key);

    /// <summary>Whether a list has a row after a gap, other than a form's blank template. Shrinking makes gaps too.</summary>
    public bool HasGap() =>
        Members
            .Where(member => member.Shape.Kind == Kind.List)
            .Any(list =>
            {
                var rows = request
                    .Pairs.Select(pair =>
                        (Pair: pair, Match: Row().Matches(pair.Key).FirstOrDefault(row => row.Groups[1].Value == list.Key))
                    )
                    .Where(row => row.Match is not null)
                    .Select(row => (row.Pair, List: row.Pair.Key[..row.Match.Groups[2].Index], Index: row.Match.Groups[2].Value))
                    .ToList();
                bool IsListed(string key, string index) =>
                    request.Pairs.Any(pair => pair.Key == $"{key[..^1]}.index" && pair.Value == index);
                bool HasIndexes(string key) => request.Pairs.Any(pair => pair.Key == $"{key[..^1]}.index");
                bool IsReached(string key, string index) =>
                    HasIndexes(key)
                        ? IsListed(key, index)
                        : int.TryParse(index, out var number)
                            && Enumerable
                                .Range(0, number)
                                .All(earlier => rows.Any(row => row.List == key && row.Index == $"{earlier}" && Binds(row.Pair)));
                return rows.Any(row => !IsReached(row.List, row.Index) && row.Pair is not { Source: Source.Form, IsBlank: true });
            });

    /// <summary>A pair that was made for a parameter also reaches the model's member of that name.</summary>
    private IEnumerable<Pair> Readings(Pair pair)
    {
        yield return pair;
        var model = request.Action.Updated ?? request.Action.Parameters[0];
        if (pair.Slot.Member.IsParameter && model.Children.Find(member => member.Key == pair.Slot.Key) is { } namesake)
        {
            var isEntry = namesake.Shape.Kind == Kind.Dictionary && pair.IsUnder(namesake.Key);
            var shape = isEntry ? namesake.Shape.Element : namesake.Shape;
            var oddity = shape.Kind == Kind.Object ? Oddity.Stray : pair.Oddity;
            var isBadEntry = isEntry && shape.Bad is not null;
            yield return pair with
            {
                Slot = pair.Slot with { Member = namesake, Shape = shape },
                Oddity = isBadEntry ? Oddity.Bad : oddity,
            };
        }
    }

    /// <summary>A member with a source of its own does not show the list that its row was sent.</summary>
    private bool IsSeen(Pair pair)
    {
        var isFilteredOut = pair.Source == Source.OwnProvider && request.Action.Parameters.Any(one => one.Source is not null);
        return !isFilteredOut && pair.Slot.Member is { IsGuarded: false } and ({ Source: null } or { IsParameter: true });
    }

    /// <summary>Stock MVC stops at an element that does not parse or has the wrong shape, as it does at a gap.</summary>
    private bool Binds(Pair pair) =>
        IsSeen(pair)
        && pair is not { Oddity: Oddity.Stray, Slot.Key: [.., ']'] }
        && !request.Pairs.Any(same => same.Key == pair.Key && IsBadElement(same));

    private static bool IsBadElement(Pair pair) => pair.Key.EndsWith(']') && (pair.Oddity == Oddity.Bad || pair.Value == "");

    private static bool IsNamed(Member member, string name) =>
        member.Key == name || member.Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(@"(\w+)\[(\w+)\]")]
    private static partial Regex Row();

    private bool IsFirst(Pair pair) => request.From(pair.Source).First(other => other.Key == pair.Key).Value == pair.Value;
}
