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

    public static QueryCondition Parse(string? text)
    {
        var condition = (text ?? "").Split('=', 2) switch
        {
            [['!', .. var name]] => new QueryCondition(name, null, true),
            [[.. var name, '!'], var value] => new(name, value, true),
            [var name, var value] => new(name, value, false),
            var parts => new(parts[0], null, false),
        };
        return
            condition is { Name.Length: > 0, Value: not ['=', ..] }
            && !condition.Name.Any(letter => char.IsWhiteSpace(letter) || letter is '!' or '&' or '?' or '<' or '>')
            && IsWellFormed(condition.Name)
            ? condition
            : throw new FormatException($"The condition '{text}' must be one of name, !name, name=value and name!=value.");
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

    /// <summary>The spelling that wins in binding decides a condition, and a negated one must hold in all of them.</summary>
    public bool Holds(QueryKeys query, IEnumerable<KeySpelling> spellings, RepeatedValues repeated)
    {
        var sent = spellings
            .Append(new(Path, null))
            .Where(spelling => spelling.Path.Length > 0)
            .Select(spelling => (spelling.Parser, Node: query.At(spelling.Path)))
            .Where(found => !found.Node.IsEmpty);
        var matches = (IsNegated ? sent : sent.Take(1)).Any(found =>
            Value is null || Matches(query.ValuesIn(found.Node), found.Parser, repeated)
        );
        return matches != IsNegated;
    }

    public override string ToString() =>
        Value is null ? $"{(IsNegated ? "!" : "")}{Name}" : $"{Name}{(IsNegated ? "!=" : "=")}{Value}";

    /// <summary>Of several values the one counts that a binder would take, and as it would read it, so that routing and the action agree.</summary>
    private bool Matches(KeyNode values, ValueParser? parser, RepeatedValues repeated)
    {
        // A default marker only counts when there is no value.
        values = values.Any(cursor => !cursor.Pair.IsMarker) ? values.Where(cursor => !cursor.Pair.IsMarker) : values;
        var sent = values.IsEmpty ? null : values[repeated == RepeatedValues.Last ? values.Count - 1 : 0].Pair.Value.Trim();
        return Value!.Equals(sent, StringComparison.OrdinalIgnoreCase)
            || (sent is [_, ..] && Value.Length > 0 && parser?.Read(Value)?.Equals(parser.Read(sent)) == true);
    }

    private static bool IsWellFormed(string name)
    {
        var segment = Segment.Read(name, 0);
        while (segment.Kind is not (SegmentKind.End or SegmentKind.Malformed))
        {
            segment = Segment.Read(name, segment.End);
        }

        return segment.Kind == SegmentKind.End;
    }
}
