using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>
/// How far a set of patterns such as <c>price.*</c> has matched the path so far. Keeping every possible position lets
/// each segment be tried under all its names without listing their combinations.
/// </summary>
internal sealed class FieldPatterns
{
    private readonly (string Given, string Text)[] _patterns;
    private readonly HashSet<(int Pattern, int At)> _positions;

    private FieldPatterns((string, string)[] patterns, HashSet<(int, int)> positions) =>
        (_patterns, _positions) = (patterns, positions);

    /// <summary>Whether a longer path could still match.</summary>
    public bool IsAlive => _positions.Count > 0;

    /// <summary>The patterns, as they were given, that match the path so far.</summary>
    public IEnumerable<string> Matches =>
        _positions
            .Where(position => _patterns[position.Pattern].Text.AsSpan(position.At).Trim('*').IsEmpty)
            .Select(position => _patterns[position.Pattern].Given);

    public static FieldPatterns Of(IEnumerable<string> patterns)
    {
        var all = patterns
            .Select(pattern =>
                (pattern, string.Concat(Segment.Split(pattern).Where(text => text.Length > 0).Select(text => "." + text)))
            )
            .ToArray();
        return new(all, [.. Enumerable.Range(0, all.Length).Select(pattern => (pattern, 0))]);
    }

    /// <summary>Moves on by one segment that goes by any of <paramref name="names"/>, and that a pattern may leave out if it is optional.</summary>
    public FieldPatterns Enter(string[] names, bool isOptional)
    {
        var reached = isOptional ? new HashSet<(int, int)>(_positions) : [];
        foreach (var name in names)
        {
            reached.UnionWith(
                ("." + name).Aggregate((IEnumerable<(int, int)>)_positions, (positions, letter) =>
                    positions.SelectMany(position => Step(position, letter)).ToHashSet()
                )
            );
        }

        // A position in the middle of a name can never go on: "price" must not keep "prices.min" alive.
        reached.RemoveWhere(position => _patterns[position.Item1].Text.AsSpan(position.Item2) is [not ('.' or '*'), ..]);
        return new(_patterns, reached);
    }

    private IEnumerable<(int, int)> Step((int Pattern, int At) position, char letter)
    {
        var text = _patterns[position.Pattern].Text;
        var at = position.At;
        for (; at < text.Length && text[at] == '*'; at++)
        {
            yield return (position.Pattern, at);
        }

        if (at < text.Length && char.ToUpperInvariant(text[at]) == char.ToUpperInvariant(letter))
        {
            yield return (position.Pattern, at + 1);
        }
    }
}
