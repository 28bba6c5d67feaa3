using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Paging;

/// <summary>The syntax of <c>sort</c>: Spring's <c>a,b,desc</c> and JSON:API's <c>-a,b</c>.</summary>
internal static class SortText
{
    private const int MaxKeys = 32;

    /// <summary>Adds the orders in one value to <paramref name="sort"/>, or returns what is wrong with it.</summary>
    public static Message? Read(string text, IReadOnlyList<string>? sortable, List<SortOrder> sort)
    {
        // A direction applies to the names since the last one, so that "a,asc,b,desc" works too.
        var undirected = sort.Count;
        foreach (var word in new DelimitedValues(text, ','))
        {
            if (DirectionOf(word) is { } direction && undirected < sort.Count)
            {
                for (; undirected < sort.Count; undirected++)
                {
                    if (direction == SortDirection.Ascending && sort[undirected].Direction == SortDirection.Descending)
                    {
                        return Messages.ContraryDirections.With(ClientText.Truncate(sort[undirected].Property), word);
                    }

                    sort[undirected] = sort[undirected] with { Direction = direction };
                }

                continue;
            }

            var name = word is ['-' or '+', ..] ? word[1..] : word;
            var allowed = sortable is null
                ? (IsName(name) ? name : null)
                : sortable.FirstOrDefault(candidate => candidate.Equals(name, StringComparison.OrdinalIgnoreCase));
            if (allowed is null)
            {
                return NotSortable(word, sortable);
            }

            if (sort.Count == MaxKeys || sort.Exists(order => order.Property.Equals(allowed, StringComparison.OrdinalIgnoreCase)))
            {
                return Messages.TooManySortKeys.With(MaxKeys, ClientText.Truncate(name));
            }

            sort.Add(new(allowed, word[0] == '-' ? SortDirection.Descending : SortDirection.Ascending));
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
