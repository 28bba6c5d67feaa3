namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>One public method for the introduction of docs/differences.md, and for each generated row under "Keys".</summary>
internal static class KeyDifferences
{
    public static bool IgnoredKeyBinds(Evidence found) =>
        found.Request.Pairs.Any(pair => ChoosesUnguardedType(found, pair) || UpdatesRenamedParameter(found, pair));

    public static bool RowAfterGap(Evidence found) => found.HasGap();

    public static bool ListInBothSpellings(Evidence found) =>
        found.Members.Any(list =>
            list.Shape.Kind == Kind.List
            && found.Request.Pairs.Any(pair => pair.Key == list.Key && pair.Source != Source.Route)
            && found.Request.Pairs.Any(pair => pair.Key.StartsWith($"{list.Key}[", StringComparison.Ordinal))
        );

    public static bool StrayKey(Evidence found)
    {
        var isOnlyRefusal = (found.Part == Part.Model ? found.Ours : found.Stock) is null || JoinsStockError(found);
        return isOnlyRefusal && (found.Sent(Oddity.Stray, pair => IsRefused(found, pair)) || GoesOnFromParameter(found));
    }

    /// <summary>Only guarded members have the parameter's name before them, so stock MVC binds nothing under it.</summary>
    public static bool PrefixThatBindsNothing(Evidence found)
    {
        var guarded = found.Request.Action.AllMembers.Where(member => member.IsGuarded);
        var prefixed = found.Request.Pairs.Where(pair => pair.IsUnder("input")).ToList();
        return prefixed.Count > 0
            && prefixed.All(pair =>
                (
                    pair.Source == Source.OwnProvider
                    || found.Request.Action.Code.Contains("[EncodedForm(", StringComparison.Ordinal)
                ) && guarded.Any(member => pair.Key.Contains($".{member.Key}", StringComparison.Ordinal))
            );
    }

    public static bool BadDictionaryValue(Evidence found) => found is { Part: Part.Model, Ours: null } && found.Sent(IsBadEntry);

    public static bool ValueForObjectEntry(Evidence found) =>
        found is { Part: Part.Model, Stock: "\"(null)\"", Ours: null }
        && found.Sent(Oddity.Stray, pair => pair.Slot is { Member.Shape.Kind: Kind.Dictionary, Shape.Kind: Kind.Object });

    public static bool EntriesInFormAndQuery(Evidence found)
    {
        bool Has(Source source, string part) =>
            found.Request.From(source).Any(pair => pair.Key.Contains(part, StringComparison.Ordinal));
        bool IsOnlyInQuery(string entry) => Has(Source.Query, entry) && !Has(Source.Form, entry);

        return found.Stock is null
            && found.Members.Any(member =>
                member.Shape.Kind == Kind.Dictionary && Has(Source.Form, member.Key) && IsOnlyInQuery(found.RowOf(member))
            );
    }

    public static bool IsBadEntry(Pair pair) =>
        pair.Slot is { Member.Shape.Kind: Kind.Dictionary, Shape.Kind: Kind.Value }
        && (pair.Oddity == Oddity.Bad || pair.IsBlank);

    private static bool ChoosesUnguardedType(Evidence found, Pair pair)
    {
        if (pair.Oddity != Oddity.Discriminator || pair.Slot.Member.Attributes.Contains("[Bind(", StringComparison.Ordinal))
        {
            return false;
        }

        var isAboutType =
            found.Part == Part.Model ? found.Place.EndsWith("/isadmin", StringComparison.Ordinal) : found.Place == pair.Key;
        var makesObject = found.Members.Contains(pair.Slot.Member) && !found.HasOtherKey(pair);
        var isNoLongerMissing = found is { Part: Part.Key or Part.Errors, Ours: null } && found.Place == pair.Slot.Key;
        var isOnlyPair = found.Request.Pairs.Count == 1 && !found.IsUpdate;
        var isNewObject =
            found is { Stock: null, Ours: "\"(object)\"" }
            && found.Members.LastOrDefault() is { } made
            && pair.Key.Contains(made.Key, StringComparison.Ordinal);
        return (isAboutType && found.Stock is null)
            || (makesObject && (isNoLongerMissing || isOnlyPair))
            || isNewObject
            || KeepsSiblingsError(found, pair);
    }

    /// <summary>The object is no longer missing, so its key keeps only the error of a parameter that has the same name.</summary>
    private static bool KeepsSiblingsError(Evidence found, Pair discriminator)
    {
        var member = discriminator.Slot.Member;
        var sharesKey =
            found.Place == discriminator.Slot.Key && found.Request.Action.Parameters.Any(one => one.Key == found.Place);
        var losesOnlyMissing =
            found.Part == Part.Key || (found.BothRefuse && found.Stock.EndsWith($" + {found.Ours}", StringComparison.Ordinal));
        return member.IsRequired && sharesKey && losesOnlyMissing;
    }

    /// <summary>Stock MVC overlooks the name on a record's parameter when the record exists already.</summary>
    private static bool UpdatesRenamedParameter(Evidence found, Pair pair) =>
        found.IsUpdate && pair.Slot.Member is { IsInRecord: true, Alias: not null } && found.IsInOwnerOf(pair.Slot.Member);

    /// <summary>The stray key's error stands beside stock's, or replaces a validator's, as MVC validates no refused entry.</summary>
    private static bool JoinsStockError(Evidence found) =>
        found.BothRefuse
        && found.Ours.Contains("' does not fit: ", StringComparison.Ordinal)
        && (
            found.Ours.EndsWith($" + {found.Stock}", StringComparison.Ordinal)
            || found.Stock.EndsWith("field is required.", StringComparison.Ordinal)
            || found.Stock.EndsWith("between 1 and 10.", StringComparison.Ordinal)
        );

    private static bool IsRefused(Evidence found, Pair stray) =>
        (!found.IsUpdate || stray.Slot.Member.IsParameter)
        && (stray.Source != Source.Form || (!stray.IsBlank && !found.HasOtherKey(stray)));

    /// <summary>
    /// A longer key is stray for a simple parameter if no member takes it. The parameter cannot know that
    /// <c>TryUpdateModelAsync</c> will, nor which rows an index list names.
    /// </summary>
    private static bool GoesOnFromParameter(Evidence found)
    {
        var isParameter = found.Request.Action.Parameters.Any(one => one.Key == found.Place && one.Shape.Kind != Kind.Object);
        return isParameter
            && found.Request.Pairs.Any(pair =>
                pair.IsUnder(found.Place)
                && (found.IsUpdate || pair.Slot.Member.IsGuarded || pair.Oddity is Oddity.IndexList or Oddity.Stray)
            );
    }
}
