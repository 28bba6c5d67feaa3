namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>One public method for each generated row under "Values" in docs/differences.md.</summary>
internal static class ValueDifferences
{
    public static bool CommasInNumbers(Evidence found) =>
        found.Sent(Oddity.Commas, pair => !pair.Slot.Shape.Element.IsText && !IsEnum(pair));

    public static bool CommasInEnums(Evidence found) => found.Sent(Oddity.Commas, IsEnum);

    public static bool CommasInText(Evidence found) =>
        found.Part == Part.Model && found.Sent(Oddity.Commas, pair => pair.Slot.Shape.Element.IsText);

    public static bool JsonForList(Evidence found) => found.Sent(Oddity.JsonText, pair => pair.Source != Source.Form);

    public static bool MessageSaysWhatIsAccepted(Evidence found) =>
        found.BothRefuse
        && (
            found.Ours.Contains("Accepted values: Sunday", StringComparison.Ordinal)
            || found.Ours.EndsWith("A whole number has no comma.", StringComparison.Ordinal)
        );

    public static bool OtherSeparator(Evidence found) => found.Sent(pair => pair.Oddity == Oddity.OtherSeparator);

    public static bool BlankTakesDefault(Evidence found) =>
        found.Part != Part.Attempted && found.SentBlank(pair => DefaultStandsIn(found, pair));

    public static bool BlankClearsRecordDefault(Evidence found) =>
        found is { Part: Part.Model, Ours: null } or { Part: Part.Errors, Stock: null }
        && found.SentBlank(pair => pair.Slot.Member is { IsInRecord: true, Default: not null });

    public static bool BlankList(Evidence found) =>
        found.Innermost.Any(list =>
            list is { Shape.Kind: Kind.List, IsRequired: false }
            && found.SentBlank(pair => pair.Source != Source.Header && pair.Key.EndsWith(list.Key, StringComparison.Ordinal))
        );

    public static bool BlankRow(Evidence found) =>
        found.Stock is null
        && found.Sent(pair => pair is { IsBlank: true, Key: [.., ']'], Source: Source.Query, Slot.Shape.Kind: Kind.Object });

    public static bool BlankObject(Evidence found) =>
        !found.IsUpdate
        && found.Sent(Oddity.Stray, pair => pair is { IsBlank: true, Source: Source.Query, Slot.Shape.Kind: Kind.Object });

    public static bool AbsentCollection(Evidence found) =>
        found.Innermost.Any(list =>
            list.Shape.Kind == Kind.List && !list.Shape.Type.EndsWith('?') && IsEmptyInsteadOfMissing(found, list)
        );

    public static bool BareValueForWrapper(Evidence found) =>
        found.Sent(Oddity.Stray, pair =>
            pair is { IsBlank: false, Slot.Shape.IsWrapper: true }
            && !found.HasOtherKey(pair)
            && (pair.Slot.Shape.IsRecord || !found.IsTakenBySibling(pair))
        );

    private static bool IsEnum(Pair pair) => (pair.Slot.Shape.Element ?? pair.Slot.Shape).Type == nameof(DayOfWeek);

    private static bool DefaultStandsIn(Evidence found, Pair pair)
    {
        var member = pair.Slot.Member;
        var isUrlOfNewModel = pair.Source == Source.Query && !found.IsUpdate;
        return member.Default is not null && !member.Shape.Type.EndsWith('?') && (member.IsParameter || isUrlOfNewModel);
    }

    private static bool IsEmptyInsteadOfMissing(Evidence found, Member list)
    {
        var isSent = found.Request.Pairs.Any(pair =>
            pair.Slot.Member == list && pair.Source != Source.Route && pair.IsAtOrUnder(found.Place)
        );
        var saysRequired = found.Stock?.StartsWith($"The {list.Name} field is required.", StringComparison.Ordinal) == true;
        return found.Part switch
        {
            Part.Model => found is { Stock: null, Ours: "\"\"" },
            Part.Errors => !list.IsRequired && saysRequired,
            Part.Key => !list.IsRequired && !isSent,
            _ => false,
        };
    }
}
