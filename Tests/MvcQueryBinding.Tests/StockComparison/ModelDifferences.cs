namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>One public method for each generated row under "Models" in docs/differences.md.</summary>
internal static class ModelDifferences
{
    public static bool MessageNamesRecordParameter(Evidence found) =>
        found.BothRefuse
        && found.Innermost.Any(member =>
            member.IsInRecord && found.Ours.Replace($" for {member.Name}.", ".", StringComparison.Ordinal) == found.Stock
        );

    public static bool KeyOfBadFormEntry(Evidence found) =>
        found is { Part: not Part.Model, Ours: null }
        && !found.Place.EndsWith(']')
        && found.Sent(pair => pair.Source == Source.Form && KeyDifferences.IsBadEntry(pair));

    public static bool PhantomObject(Evidence found)
    {
        var isRowPastLast = found.Part != Part.Model && found.IsInUnsentRow();
        return found.Ours is null
            && found.Members.Any(owner =>
                owner.Children.Any(member => member.HasOwnBinder) && (isRowPastLast || HasBareValue(found, owner))
            );
    }

    public static bool GuardedMember(Evidence found)
    {
        var isKeptByUpdate =
            found is { IsUpdate: true } and ({ Part: Part.Model } or { Ours: null })
            && found.Members.Any(member => member is { IsInRecord: true, IsGuarded: true });
        var isNullEntry =
            found is { Stock: "\"(null)\"", Ours: null } && found.Members.Any(member => member.Shape.Kind == Kind.Dictionary);
        return isKeptByUpdate
            || found
                .Request.Pairs.Select(pair => pair.Slot.Member)
                .Any(member => member.IsGuarded && (member.IsInRecord || isNullEntry) && found.IsInOwnerOf(member));
    }

    public static bool UnvisitedEntry(Evidence found) => found is { Part: Part.State, Stock: "Unvalidated", Ours: "Valid" };

    /// <summary>Whether a single value was sent for a member that takes an object or rows of objects.</summary>
    private static bool HasBareValue(Evidence found, Member owner) =>
        found.Request.Pairs.Any(pair =>
            pair.Source != Source.Header
            && pair.Slot.Member.Key == owner.Key
            && pair.Oddity != Oddity.TemplateRow
            && (pair.Oddity == Oddity.Stray || pair.Slot.Member != owner || pair.Source == Source.Route)
        );
}
