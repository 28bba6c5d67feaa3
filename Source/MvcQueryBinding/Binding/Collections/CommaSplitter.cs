using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Binding;

/// <summary>Clients disagree about what a comma means, so the element's type decides.</summary>
internal static class CommaSplitter
{
    public static bool MaySplit(ListPlan plan, Pair pair) => !plan.IsNeverSplit && pair.Value.Contains(plan.Delimiter ?? ',');

    /// <summary>The trimmed pieces that are not empty, or null if the value stays whole.</summary>
    /// <param name="plan">The list.</param>
    /// <param name="parser">The element's parser, or null if the app's own binder reads it.</param>
    /// <param name="pair">The value.</param>
    /// <param name="isLonePlain">Whether it is the list's only value, and has no brackets after its key.</param>
    /// <param name="settings">The options.</param>
    public static string[]? Split(ListPlan plan, ValueParser? parser, Pair pair, bool isLonePlain, Settings settings)
    {
        if (!MaySplit(plan, pair))
        {
            return null;
        }

        // A JSON array has already said where its strings end.
        var rule = parser?.Commas ?? (plan.Element.Plan.Type == typeof(string) ? CommaRule.Text : CommaRule.WholeValueFirst);
        if (rule == CommaRule.Text && pair is JsonPair { IsItem: true })
        {
            return null;
        }

        var isInUrl = pair.Source.Origin is Origin.Query or Origin.Route || pair.Origin == Origin.Json;
        return (plan.Delimiter, rule, settings.SplitStrings) switch
        {
            ({ } delimiter, _, _) => Pieces(pair.Value, delimiter),
            (_, CommaRule.Separates, _) => Pieces(pair.Value, ','),
            (_, CommaRule.WholeValueFirst, _) => parser is null ? Pieces(pair.Value, ',') : PiecesIfBetter(parser, pair),
            _ when !isInUrl => null,
            (_, CommaRule.MayBeDecimalMark, _) or (_, _, SplitStrings.Always) => Pieces(pair.Value, ','),
            (_, _, SplitStrings.RawCommas) when isLonePlain => pair.SplitAtRawCommas()
                ?.Select(piece => piece.Trim())
                .Where(piece => piece.Length > 0)
                .ToArray(),
            _ => null,
        };
    }

    private static string[] Pieces(string text, char delimiter) =>
        text.Split(delimiter, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    // If not even the first piece parses, the error should quote the value as it was sent.
    private static string[]? PiecesIfBetter(ValueParser parser, Pair pair) =>
        !parser.Parse(pair.Value, pair).IsOk
        && Pieces(pair.Value, ',') is var pieces
        && (pieces is [] || parser.Parse(pieces[0], pair).IsOk)
            ? pieces
            : null;
}
