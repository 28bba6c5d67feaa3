using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Tracks for <see cref="FieldRules"/> how far a set of patterns such as <c>price.*</c> has matched the path so far.
/// Keeping every possible position lets each segment be tried under all its names without listing their combinations.
/// </summary>
internal sealed class FieldPatterns
{
    private readonly Pattern[] _patterns;
    private readonly HashSet<Position> _positions;

    private FieldPatterns(Pattern[] patterns, HashSet<Position> positions)
    {
        _patterns = patterns;
        _positions = positions;
    }

    /// <summary>Whether a longer path could still match.</summary>
    public bool MayMatchDeeper => _positions.Count > 0;

    /// <summary>The patterns, as they were given, that match the path so far.</summary>
    public IEnumerable<string> Matches =>
        _positions
            .Where(position => RestOf(position).Trim('*').IsEmpty)
            .Select(position => _patterns[position.PatternIndex].Given);

    public static FieldPatterns Of(IEnumerable<string> patterns)
    {
        var all = patterns.Select(pattern => new Pattern(pattern, Normalize(pattern))).ToArray();
        var starts = Enumerable.Range(0, all.Length).Select(index => new Position(index, Offset: 0));
        return new(all, [.. starts]);
    }

    /// <summary>Moves on by one segment of the path.</summary>
    /// <param name="names">The names that the segment goes by.</param>
    /// <param name="isOptional">Whether a pattern may leave the segment out.</param>
    public FieldPatterns Enter(string[] names, bool isOptional)
    {
        var reached = isOptional ? new HashSet<Position>(_positions) : [];
        foreach (var name in names)
        {
            reached.UnionWith(PositionsAfter("." + name));
        }

        // A position in the middle of a name can never go on: the path "price" is no start of the pattern "prices.min".
        reached.RemoveWhere(position => RestOf(position) is [not ('.' or '*'), ..]);
        return new(_patterns, reached);
    }

    private static string Normalize(string pattern) =>
        string.Concat(Segment.Split(pattern).Where(text => text.Length > 0).Select(text => "." + text));

    private ReadOnlySpan<char> RestOf(Position position) => _patterns[position.PatternIndex].Text.AsSpan(position.Offset);

    private HashSet<Position> PositionsAfter(string text)
    {
        var positions = _positions;
        foreach (var letter in text)
        {
            positions = positions.SelectMany(position => Step(position, letter)).ToHashSet();
        }

        return positions;
    }

    private IEnumerable<Position> Step(Position position, char letter)
    {
        var text = _patterns[position.PatternIndex].Text;
        var offset = position.Offset;

        // A star may take the letter and stay where it is, or leave the letter to what follows it.
        while (offset < text.Length && text[offset] == '*')
        {
            yield return position with
            {
                Offset = offset,
            };
            offset++;
        }

        if (offset < text.Length && char.ToUpperInvariant(text[offset]) == char.ToUpperInvariant(letter))
        {
            yield return position with
            {
                Offset = offset + 1,
            };
        }
    }

    /// <param name="Given">The pattern as the caller wrote it, such as <c>lines[*].sku</c>.</param>
    /// <param name="Text">The same with a dot before each segment: <c>.lines.*.sku</c>.</param>
    private readonly record struct Pattern(string Given, string Text);

    private readonly record struct Position(int PatternIndex, int Offset);
}
