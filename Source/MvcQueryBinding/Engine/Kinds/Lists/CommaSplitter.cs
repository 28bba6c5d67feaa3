using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Clients disagree about what a comma means, so the element's type decides.</summary>
internal static class CommaSplitter
{
    /// <summary>The pieces of a value that has the list's delimiter in it, or null if it stays whole.</summary>
    public static DelimitedValues? Split(ListPlan plan, Pair pair, bool isLonePlain, SplitStrings strings)
    {
        // A JSON array has already said where its strings end.
        var element = plan.Element.Plan;
        if (element.Commas is CommaRule.Text or CommaRule.Never && pair is JsonPair { IsItem: true })
        {
            return null;
        }

        var pieces = new DelimitedValues(pair.Value, plan.Delimiter ?? ',');
        var isInUrl = pair.Source.Origin is Origin.Query or Origin.Route || pair.Origin == Origin.Json;
        return (element.Commas, strings) switch
        {
            _ when plan.Delimiter is not null => pieces,
            (CommaRule.Never, _) => null,
            (CommaRule.Separates, _) => pieces,
            (CommaRule.WholeValueFirst, _) => element.Parser is not { } parser || AreBetter(pieces, parser, pair) ? pieces : null,
            _ when !isInUrl => null,
            (CommaRule.MayBeDecimalMark, _) or (_, SplitStrings.Always) => pieces,
            (_, SplitStrings.RawCommas) when isLonePlain => pair.SplitAtRawCommas(),
            _ => null,
        };
    }

    // If not even the first piece parses, the error should quote the value as it was sent.
    private static bool AreBetter(DelimitedValues pieces, ValueParser parser, Pair pair) =>
        !parser.Accepts(pair.Value, pair) && (pieces.First() is not { } first || parser.Accepts(first, pair));
}
