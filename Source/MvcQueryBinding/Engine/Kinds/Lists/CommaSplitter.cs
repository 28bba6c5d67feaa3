using MvcQueryBinding.Keys;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Decides for a <see cref="ListBuilder{T}"/> where a value is split. Clients disagree about commas, so the element's type decides.</summary>
internal static class CommaSplitter
{
    /// <summary>The pieces of a value that has the list's delimiter in it, or null if it stays whole.</summary>
    public static DelimitedValues? Split(ListPlan plan, Pair pair, bool isSingleValue, SplitStrings splitStrings)
    {
        var element = plan.Element.Plan;
        var rule = element.Commas;

        if (pair.Origin == Origin.Claim)
        {
            return null;
        }

        // A JSON array has already said where its strings end.
        if (rule is CommaRule.Text or CommaRule.Never && pair is JsonPair { IsItem: true })
        {
            return null;
        }

        var pieces = new DelimitedValues(pair.Value, plan.Delimiter ?? ',');
        if (plan.Delimiter is not null || rule == CommaRule.Separates)
        {
            return pieces;
        }

        if (rule == CommaRule.Never)
        {
            return null;
        }

        if (rule == CommaRule.WholeValueFirst)
        {
            return ParsesBetterInPieces(element.Parser, pair, pieces) ? pieces : null;
        }

        // In a form, people type commas into text and numbers.
        var isInUrlOrJson = pair.Source.Origin is Origin.Query or Origin.Route || pair.Origin == Origin.Json;
        if (!isInUrlOrJson)
        {
            return null;
        }

        // A query may be read in the request's culture, as a form is.
        if (rule == CommaRule.MayBeDecimalMark)
        {
            return pair is { Origin: Origin.Form, IsInvariant: false } ? null : pieces;
        }

        if (splitStrings == SplitStrings.Always)
        {
            return pieces;
        }

        return splitStrings == SplitStrings.RawCommas && isSingleValue ? pair.SplitAtRawCommas() : null;
    }

    private static bool ParsesBetterInPieces(ValueParser? parser, Pair pair, DelimitedValues pieces)
    {
        // Without a parser to ask, the value is split. ForeignBinder first offers the whole of it to the app's binder.
        if (parser is null)
        {
            return true;
        }

        if (parser.Accepts(pair.Value, pair))
        {
            return false;
        }

        // If not even the first piece parses, the error should quote the value as it was sent.
        return pieces.First() is not { } first || parser.Accepts(first, pair);
    }
}
