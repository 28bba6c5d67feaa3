using MvcQueryBinding.Tests.Cases;

namespace MvcQueryBinding.Tests.Fuzzing;

/// <summary>Makes new queries by damaging and crossing those of the request cases.</summary>
public sealed class Mutator(int seed)
{
    private static readonly string[] Corpus =
    [
        .. CaseTests
            .Lines()
            .Select(entry => entry.Line.Split(" => ")[0])
            .Where(request => !request.Contains("<<", StringComparison.Ordinal))
            .Select(request => request.Split(' ') is [_, _, _, var body] ? body : request.Split('?', 2).Last()),
    ];

    private readonly Random _random = new(seed);

    public static string[] Tokens { get; } =
    [
        "&",
        "&",
        "=",
        "=",
        "[",
        "]",
        "[]",
        "[0]",
        "[1]",
        "[99999999999999999999]",
        ".",
        ",",
        "%2C",
        "%",
        "%00",
        "%5B",
        "%FF",
        "+",
        "_",
        "!",
        "{",
        "}",
        "\"",
        ":",
        "\\",
        "\\ud800",
        "\ud800",
        "{}",
        "-",
        "0",
        "1",
        "1e999",
        "null",
        "undefined",
        "true",
        "[object+Object]",
        ".index",
        ".key",
        ".value",
        "search",
        "ids",
        "tags",
        "lines",
        "meta",
        "bins",
        "grid",
        "filter",
        "filters",
        "price",
        "min",
        "qty",
        "notes",
        "days",
        "since",
        "state",
        "rows",
        "code",
        "pairs",
        "groups",
        "table",
        "bag",
        "tree",
        "holes",
        "names",
        "named",
        "page",
        "size",
        "sort",
        "files",
        "text",
        "0001-01-01T00:00:00+14:00",
        "[filters][0][filters][0][filters][0][filters][0]",
    ];

    public string Next()
    {
        var query = Pick(Corpus);
        for (var edits = _random.Next(1, 5); edits > 0; edits--)
        {
            var start = _random.Next(query.Length + 1);
            var end = Math.Min(query.Length, start + _random.Next(12));
            query = _random.Next(7) switch
            {
                0 => query[..start] + query[end..],
                1 => query[..start] + Pick(Tokens) + query[end..],
                2 => query.Insert(start, string.Concat(Enumerable.Repeat(query[start..end], _random.Next(1, 40)))),
                3 => $"{query}&{Pick(Corpus)}",
                4 => query.Insert(start, $"{(char)_random.Next(128)}"),
                _ => query.Insert(start, Pick(Tokens)),
            };
        }

        return query;
    }

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];
}
