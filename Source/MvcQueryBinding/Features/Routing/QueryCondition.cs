using Microsoft.AspNetCore.Http;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Routing;

/// <summary>One condition of a <see cref="MatchQueryAttribute"/>.</summary>
/// <param name="Name">The key.</param>
/// <param name="Value">The value to compare with, or null if only presence counts.</param>
/// <param name="IsNegated">Whether it must not hold.</param>
internal sealed record QueryCondition(string Name, string? Value, bool IsNegated)
{
    public string[] Path { get; } = [.. Segment.Split(Name).Where(segment => segment.Length > 0)];

    public bool IsEquality => Value is not null && !IsNegated;

    /// <summary>Whether it only holds if the key is sent, as <c>a</c> and <c>a=v</c> do.</summary>
    public bool RequiresKey => !IsNegated;

    /// <summary>Whether it only holds if the key is not sent, as <c>!a</c> does.</summary>
    public bool ForbidsKey => IsNegated && Value is null;

    public static QueryCondition Parse(string? text)
    {
        var condition = Split(text ?? "");
        if (!IsValidName(condition.Name) || condition.Value is ['=', ..])
        {
            throw new FormatException($"The condition '{text}' must be one of name, !name, name=value and name!=value.");
        }

        return condition;
    }

    /// <summary>The conditions of an action and of its controller.</summary>
    public static QueryCondition[] AllOf(IEnumerable<object> metadata) =>
        [
            .. metadata
                .OfType<MatchQueryAttribute>()
                .SelectMany(attribute => attribute.Parsed)
                .DistinctBy(condition => condition.ToString()),
        ];

    public static QueryCondition[] AllOf(Endpoint endpoint) => AllOf(endpoint.Metadata.GetOrderedMetadata<MatchQueryAttribute>());

    public bool HasName(string? name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a request meets this condition.</summary>
    /// <param name="query">The request's keys.</param>
    /// <param name="spellings">The ways to send this key, with the one that wins in binding first.</param>
    /// <param name="repeated">Which of several values a binder would take.</param>
    public bool Holds(QueryKeys query, IEnumerable<KeySpelling> spellings, RepeatedValues repeated)
    {
        var asWritten = new KeySpelling(Path, Parser: null);
        foreach (var spelling in spellings.Append(asWritten).Where(spelling => spelling.Path.Length > 0))
        {
            var node = query.At(spelling.Path);
            if (node.IsEmpty)
            {
                continue;
            }

            // The first spelling that was sent decides a plain condition. A negated one must hold in all of them.
            var matches = Value is null || MatchesValue(query.ValuesIn(node), spelling.Parser, repeated);
            if (!IsNegated)
            {
                return matches;
            }

            if (matches)
            {
                return false;
            }
        }

        return IsNegated;
    }

    public override string ToString()
    {
        if (Value is null)
        {
            return IsNegated ? $"!{Name}" : Name;
        }

        return IsNegated ? $"{Name}!={Value}" : $"{Name}={Value}";
    }

    /// <summary>Compares the value that a binder would take, as the binder would read it, so that routing and the action agree.</summary>
    private bool MatchesValue(KeyNode values, ValueParser? parser, RepeatedValues repeated)
    {
        // A default marker only counts when there is no value.
        if (values.Any(cursor => !cursor.Pair.IsMarker))
        {
            values = values.Where(cursor => !cursor.Pair.IsMarker);
        }

        if (values.IsEmpty)
        {
            return false;
        }

        var index = repeated == RepeatedValues.Last ? values.Count - 1 : 0;
        var sent = values[index].Pair.Value.Trim();
        if (Value!.Equals(sent, StringComparison.OrdinalIgnoreCase))
        {
            return true;
        }

        if (parser is null || sent.Length == 0 || Value.Length == 0)
        {
            return false;
        }

        var expected = parser.Read(Value);
        return expected is not null && expected.Equals(parser.Read(sent));
    }

    private static QueryCondition Split(string text)
    {
        var equalsIndex = text.IndexOf('=');
        if (equalsIndex < 0)
        {
            var startsNegated = text.StartsWith('!');
            return new QueryCondition(startsNegated ? text[1..] : text, Value: null, startsNegated);
        }

        var name = text[..equalsIndex];
        var isNegated = name.EndsWith('!');
        return new QueryCondition(isNegated ? name[..^1] : name, text[(equalsIndex + 1)..], isNegated);
    }

    private static bool IsValidName(string name)
    {
        if (name.Length == 0 || name.Any(letter => char.IsWhiteSpace(letter) || letter is '!' or '&' or '?' or '<' or '>'))
        {
            return false;
        }

        var segment = Segment.Read(name, 0);
        while (segment.Kind is not (SegmentKind.End or SegmentKind.Malformed))
        {
            segment = Segment.Read(name, segment.End);
        }

        return segment.Kind == SegmentKind.End;
    }
}
