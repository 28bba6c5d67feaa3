namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>The only differences that pass. Each is named by the first cell of its row in docs/differences.md.</summary>
internal static class KnownDifferences
{
    /// <summary>What the page's introduction allows, and so has no row.</summary>
    public const string NowBinds = "input that stock MVC ignores or throws on";

    public static readonly (string Row, Func<Evidence, bool> Excuses)[] All =
    [
        (NowBinds, found => found.Request.Pairs.Any(pair => ChoosesUnguardedType(found, pair)) || UpdatesRenamedParameter(found)),
        ("`ids[0]=1&ids[2]=3`, or `ids[0]=x&ids[1]=3`", found => found.HasGap()),
        ("`query=lamp&page=2` for `Search query`",
            found => found.Request.Pairs.Any(pair =>
                pair is { Source: Source.OwnProvider } && pair.Key.StartsWith("input.", StringComparison.Ordinal)
                && found.Request.Action.AllMembers.Any(member => member.IsGuarded && pair.Key.Contains($".{member.Key}", StringComparison.Ordinal)))),
        ("An object with a member that has a header or a binder of its own",
            found => (found is { Part: not Part.Model, Ours: null } && found.IsInUnsentRow()) || IsMadeOfHeaderAndBareValue(found)),
        ("A guarded member of a record or of a dictionary's value", IsAboutGuardedMember),
        ("`d[x]=bad` or `d[x][Qty]=bad`, in a form",
            found => found is { Part: not Part.Model, Ours: null } && !found.Place.EndsWith(']')
                && found.Sent(pair => IsEntry(pair) && pair.Source == Source.Form && (pair.Oddity == Oddity.Bad || pair.Value == ""))),
        ("`ids=1&ids[0]=2`", found => found.Members.Any(member => HasBothSpellings(found, member))),
        ("`ids[x]=1`, `page[]=1`, `price=1`, a file for a text member, text for a file",
            found => (found.Part == Part.Model ? found.Ours : found.Stock) is null
                && (found.Sent(Oddity.Stray, pair => IsRefusedStray(found, pair)) || GoesOnFromParameter(found))),
        ("A dictionary value that does not parse",
            found => found is { Part: Part.Model, Ours: null }
                && found.Sent(pair => IsEntry(pair) && (pair.Oddity == Oddity.Bad || pair.Value.Length == 0))),
        ("`meta[a]=1` in the form and `meta[b]=2` in the query",
            found => found.Stock is null && found.Members.Any(IsDictionary) && found.Request.From(Source.Form).Any()
                && found.Sent(pair => pair.Source == Source.Query)),
        ("`amounts=1,5` for a list",
            found => found.Sent(Oddity.Commas, pair => !pair.Slot.Shape.Element.IsText && !IsEnum(pair))),
        ("`states=Hello,World` for a list", found => found.Sent(Oddity.Commas, IsEnum)),
        ("`tags=a,b`, in a query or a route",
            found => found.Part == Part.Model && found.Sent(Oddity.Commas, pair => pair.Slot.Shape.Element.IsText)),
        ("`tags=[\"a\"]`", found => found.Sent(Oddity.JsonText, pair => pair.Source != Source.Form)),
        ("A bad enum value, or a comma in a whole number",
            found => BothRefuse(found)
                && (found.Ours.Contains("Accepted values: Sunday", StringComparison.Ordinal)
                    || found.Ours.EndsWith("A whole number has no comma.", StringComparison.Ordinal))),
        ("`weight=2,75` in a URL, or `12.5` in a German form", found => found.Sent(Oddity.OtherSeparator, _ => true)),
        ("`?size=` where a non-nullable `size` declares a default",
            found => found.Part != Part.Attempted && found.SentBlank(pair => DefaultStandsIn(found, pair))),
        ("`limit=` for a record's `int? Limit = 10`",
            found => found is { Part: Part.Model, Ours: null } or { Part: Part.Errors, Stock: null }
                && found.SentBlank(pair => pair.Slot.Member is { IsInRecord: true, Default: not null })),
        ("`ids=` for a list that is not required", found => found.Innermost.Any(member => IsBlankList(found, member))),
        ("`?price=` or `price=null` for a nullable object",
            found => !found.IsUpdate
                && found.Sent(Oddity.Stray, pair => pair is { Value: "", Slot.Shape.Kind: Kind.Object, Source: Source.Query })),
        ("`lines[0].sku=a&lines[1]=` in a query",
            found => found.Stock is null
                && found.Sent(pair => pair is { Value: "", Key: [.., ']'], Source: Source.Query, Slot.Shape.Kind: Kind.Object })),
        ("An absent non-nullable collection member", found => found.Innermost.Any(member => IsAbsentCollection(found, member))),
        ("`order=7` for a type with one member", found => found.Sent(Oddity.Stray, pair => IsBareValue(found, pair))),
        ("A bad value for a record's parameter",
            found => BothRefuse(found) && found.Innermost.Any(member => member.IsInRecord && OnlyNames(found, member))),
        ("An entry that validation never visits", found => found is { Part: Part.State, Stock: "Unvalidated", Ours: "Valid" }),
    ];

    /// <summary>The rows whose input the generators do not make. Other tests hold them.</summary>
    public static readonly string[] NotGenerated =
    [
        "`index=books` beside a list without a prefix, or an index that is listed twice",
        "A null among the values that your provider gives for a list",
        "`meta[a]=1&meta[A]=2`",
        "`a.b=1` or `all=1` for a dictionary `all` that takes the whole query",
        "A dictionary key that does not parse",
        "`price[>=]=23`",
        "`state=Hello,World` for an enum without `[Flags]`",
        "`wait=25:00:00`",
        "A space in base64",
        "`weight=1e999`",
        "`day=02.01.2024` in a query or a route",
        "`?verbose` for a `bool`",
        "An absent property with `[DefaultValue]`",
        "A member or parameter of type `object`",
        "Attributes on a record's property",
        "Attributes on a base record's parameter",
        "An absent `required` member",
        "A constructor, setter or converter throws",
        "A getter throws during validation",
        "`[Editable(false)]` or `[ReadOnly(true)]` on a record's parameter or on a collection",
        "Validators on the type that your polymorphic binder made",
        "A member of a read-only collection type, such as `ReadOnlyCollection<T>`",
        "A list without a setter that is null",
        "A `Queue<T>`, `Stack<T>` or `JsonObject` without a setter",
        "A ModelState key of more than 30 segments",
        "More than 1,024 indexed elements, or keys nested too deep",
        "More than 10,000 pairs or elements",
    ];

    public static bool Excuse(Request request, Difference difference)
    {
        var evidence = new Evidence(request, difference);
        return All.Any(known => known.Excuses(evidence));
    }

    private static bool BothRefuse(Evidence found) => found is { Part: Part.Errors, Stock: not null, Ours: not null };

    private static bool IsEnum(Pair pair) => (pair.Slot.Shape.Element ?? pair.Slot.Shape).Type == nameof(DayOfWeek);

    private static bool IsDictionary(Member member) => member.Shape.Kind == Kind.Dictionary;

    private static bool IsEntry(Pair pair) => IsDictionary(pair.Slot.Member) && pair.Slot.Shape.Kind == Kind.Value;

    private static bool IsRequired(Member member) => member.Attributes.Contains("Required", StringComparison.Ordinal);

    private static bool ChoosesUnguardedType(Evidence found, Pair pair)
    {
        var isGuarded = pair.Slot.Member.Attributes.Contains("[Bind(", StringComparison.Ordinal);
        var isAboutType =
            found.Part == Part.Model ? found.Place.EndsWith("/isadmin", StringComparison.Ordinal) : found.Place == pair.Key;
        var isAboutObject = found.Members.Contains(pair.Slot.Member) && found.Request.Pairs.Count == 1 && !found.IsUpdate;
        return pair.Oddity == Oddity.Discriminator && !isGuarded && ((isAboutType && found.Stock is null) || isAboutObject);
    }

    /// <summary>Stock MVC overlooks the name on a record's parameter when the record exists already.</summary>
    private static bool UpdatesRenamedParameter(Evidence found) =>
        found.IsUpdate && found.Request.Pairs.Any(pair =>
            pair.Slot.Member is { IsInRecord: true, Alias: not null } renamed && IsInOwnerOf(found, renamed));

    private static bool IsInOwnerOf(Evidence found, Member member) =>
        found.Members.Any(owner => (owner.Shape.Element ?? owner.Shape).Members.Contains(member));

    private static bool IsMadeOfHeaderAndBareValue(Evidence found) =>
        found.Ours is null
        && found.Request.From(Source.Header).Any(header => IsInOwnerOf(found, header.Slot.Member))
        && found.Request.Pairs.Any(pair =>
            pair.Source != Source.Header
            && found.Members.Any(member => member.Shape.Kind != Kind.Value && pair.Slot.Member.Key == member.Key));

    private static bool IsRefusedStray(Evidence found, Pair pair) =>
        (!found.IsUpdate || pair.Slot.Member.IsParameter)
        && (pair.Source != Source.Form || (pair.Value.Length > 0 && !found.HasOtherKey(pair)));

    /// <summary>A parameter cannot know that <c>TryUpdateModelAsync</c> will take a key, nor which rows an index list names.</summary>
    private static bool GoesOnFromParameter(Evidence found)
    {
        var isParameter = found.Request.Action.Parameters.Any(one => one.Key == found.Place && one.Shape.Kind != Kind.Object);
        var longer = found.Request.Pairs.Where(pair => pair.Key.StartsWith(found.Place, StringComparison.Ordinal)).ToList();
        return isParameter && longer.Count > 0 && (found.IsUpdate || longer.Any(pair => pair.Oddity is Oddity.IndexList or Oddity.Stray));
    }

    private static bool IsAboutGuardedMember(Evidence found)
    {
        var isKept = found is { IsUpdate: true, Part: Part.Model } && found.Members.Any(member => IsKeptByGuard(found, member));
        var isNullEntry = found is { Stock: "\"(null)\"", Ours: null } && found.Members.Any(IsDictionary);
        return isKept || found.Request.Pairs.Any(pair =>
            pair.Slot.Member.IsGuarded && (pair.Slot.Member.IsInRecord || isNullEntry) && IsInOwnerOf(found, pair.Slot.Member));
    }

    private static bool IsKeptByGuard(Evidence found, Member member) =>
        member.IsInRecord && (member.IsGuarded || found.Request.Action.Code.Contains("[Bind(", StringComparison.Ordinal));

    private static bool DefaultStandsIn(Evidence found, Pair pair)
    {
        var member = pair.Slot.Member;
        var isUrlOfNewModel = pair.Source == Source.Query && !found.IsUpdate;
        return member.Default is not null && !member.Shape.Type.EndsWith('?') && (member.IsParameter || isUrlOfNewModel);
    }

    private static bool IsBareValue(Evidence found, Pair pair) =>
        pair.Slot.Shape.IsWrapper && pair.Value.Length > 0 && !found.HasOtherKey(pair) && !found.IsTakenBySibling(pair);

    private static bool HasBothSpellings(Evidence found, Member list) =>
        list.Shape.Kind == Kind.List
        && found.Request.Pairs.Any(pair => pair.Key == list.Key && pair.Source != Source.Route)
        && found.Request.Pairs.Any(pair => pair.Key.StartsWith($"{list.Key}[", StringComparison.Ordinal));

    private static bool OnlyNames(Evidence found, Member member) =>
        found.Ours.Replace($" for {member.Name}.", ".", StringComparison.Ordinal) == found.Stock;

    private static bool IsBlankList(Evidence found, Member list) =>
        list.Shape.Kind == Kind.List && !IsRequired(list)
        && found.SentBlank(pair => pair.Source != Source.Header && pair.Key.EndsWith(list.Key, StringComparison.Ordinal));

    private static bool IsAbsentCollection(Evidence found, Member list)
    {
        if (list.Shape.Kind != Kind.List || list.Shape.Type.EndsWith('?'))
        {
            return false;
        }

        return found.Part switch
        {
            Part.Model => found is { Stock: null, Ours: "\"\"" },
            Part.Errors =>
                found.Stock?.StartsWith($"The {list.Name} field is required.", StringComparison.Ordinal) == true && !IsRequired(list),
            Part.Key => !IsRequired(list) && !found.Request.Pairs.Any(pair => pair.Slot.Member == list && pair.Source != Source.Route),
            _ => false,
        };
    }
}
