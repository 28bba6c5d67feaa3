using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Paging;

/// <summary>The syntax of <c>sort</c>: Spring's <c>a,b,desc</c>, JSON:API's <c>-a,b</c>, and the <c>a:desc</c> or <c>a desc</c> of grids.</summary>
internal static class SortText
{
    private const int MaxKeys = 32;

    /// <summary>Adds the orders in one value to <paramref name="sort"/>, or returns what is wrong with it.</summary>
    public static Message? Read(string text, IReadOnlyList<string>? sortable, List<SortOrder> sort)
    {
        // A direction applies to the names since the last one, so that "a,asc,b,desc" works too.
        var firstUndirected = sort.Count;
        foreach (var word in new DelimitedValues(text, ','))
        {
            Message? problem;
            if (DirectionOf(word) is { } direction && firstUndirected < sort.Count)
            {
                problem = ApplyDirection(word, direction, sort, firstUndirected);
                firstUndirected = sort.Count;
            }
            else if (SplitOffDirection(word) is { Name.Length: > 0 } own)
            {
                problem = AddOrder(own.Name, sortable, sort) ?? ApplyDirection(own.Ending, own.Direction, sort, sort.Count - 1);
                firstUndirected = sort.Count;
            }
            else
            {
                problem = AddOrder(word, sortable, sort);
            }

            if (problem is not null)
            {
                return problem;
            }
        }

        return null;
    }

    public static string Write(SortOrder order) =>
        order.Direction == SortDirection.Descending ? $"-{order.Property}" : order.Property;

    public static Message NotSortable(string word, IEnumerable<string>? sortable) =>
        sortable?.ToArray() switch
        {
            null => Messages.NotAProperty.With(ClientText.Truncate(word)),
            [] => Messages.NothingSortable.With(ClientText.Truncate(word)),
            var names => Messages.NotSortable.With(ClientText.Truncate(word), string.Join(", ", names)),
        };

    /// <summary>Null unless the word is a name with a colon or a space and then its direction.</summary>
    private static (string Name, string Ending, SortDirection Direction)? SplitOffDirection(string word)
    {
        var separator = word.AsSpan().LastIndexOfAny(':', ' ');
        var ending = word[(separator + 1)..];
        if (separator <= 0 || DirectionOf(ending) is not { } direction)
        {
            return null;
        }

        return (word[..separator].TrimEnd(' ', ':'), ending, direction);
    }

    private static Message? ApplyDirection(string word, SortDirection direction, List<SortOrder> sort, int startIndex)
    {
        for (var i = startIndex; i < sort.Count; i++)
        {
            if (direction == SortDirection.Ascending && sort[i].Direction == SortDirection.Descending)
            {
                return Messages.ContraryDirections.With(ClientText.Truncate(sort[i].Property), word);
            }

            sort[i] = sort[i] with { Direction = direction };
        }

        return null;
    }

    private static Message? AddOrder(string word, IReadOnlyList<string>? sortable, List<SortOrder> sort)
    {
        var name = word is ['-' or '+', ..] ? word[1..] : word;
        var property = FindSortable(name, sortable);
        if (property is null)
        {
            return NotSortable(word, sortable);
        }

        if (sort.Count == MaxKeys || sort.Exists(order => order.Property.Equals(property, StringComparison.OrdinalIgnoreCase)))
        {
            return Messages.TooManySortKeys.With(MaxKeys, ClientText.Truncate(name));
        }

        var direction = word[0] == '-' ? SortDirection.Descending : SortDirection.Ascending;
        sort.Add(new SortOrder(property, direction));
        return null;
    }

    /// <summary>The name as the list spells it. Without a list, any well-formed name is allowed.</summary>
    private static string? FindSortable(string name, IReadOnlyList<string>? sortable)
    {
        if (sortable is null)
        {
            return IsName(name) ? name : null;
        }

        return sortable.FirstOrDefault(candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsName(string name) =>
        name is [not ('-' or '.'), ..]
        && DirectionOf(name) is null
        && name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.');

    private static SortDirection? DirectionOf(string word) =>
        word.ToUpperInvariant() switch
        {
            "ASC" or "ASCENDING" => SortDirection.Ascending,
            "DESC" or "DESCENDING" => SortDirection.Descending,
            _ => null,
        };
}
