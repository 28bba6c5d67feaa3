namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>The only differences that pass. Each is named by the first cell of its row in docs/differences.md.</summary>
internal static class KnownDifferences
{
    /// <summary>What the page's introduction allows, and so has no row.</summary>
    public const string NowBinds = "input that stock MVC ignores or throws on";

    public static readonly (string Row, Func<Evidence, bool> Excuses)[] All =
    [
        (NowBinds, found => found.Stock is null && found.Request.Pairs.Any(pair => ChoosesUnguardedType(found, pair))),
        ("`ids[0]=1&ids[2]=3`", found => (found.Stock is null || found.Ours is null || found.IsUpdate) && found.HasGap()),
        ("`ids=1&ids[0]=2`", found => found.Members.Any(member => HasBothSpellings(found, member))),
        ("`ids[x]=1`, `page[]=1`, `price=1`, a file for a text member, text for a file",
            found => found.Part != Part.Model && found.Stock is null
                && found.Sent(Oddity.Stray, pair => IsRefusedStray(found, pair))),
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
        ("A bad enum value",
            found => BothRefuse(found) && found.Ours.Contains("Accepted values: Sunday", StringComparison.Ordinal)),
        ("`weight=2,75` in a URL, or `12.5` in a German form", found => found.Sent(Oddity.OtherSeparator, _ => true)),
        ("`size=` where a non-nullable `size` declares a default",
            found => found.Part != Part.Attempted && found.SentBlank(pair => DefaultStandsIn(found, pair))),
        ("`limit=` for a record's `int? Limit = 10`",
            found => found is { Part: Part.Model, Ours: null }
                && found.SentBlank(pair => pair.Slot.Member is { IsInRecord: true, Default: not null })),
        ("`ids=`", found => found.Innermost.Any(member => IsBlankList(found, member))),
        ("`price=` or `price=null` for a nullable object",
            found => !found.IsUpdate
                && found.Sent(Oddity.Stray, pair => pair is { Value: "", Slot.Shape.Kind: Kind.Object, Source: Source.Query })),
        ("An absent non-nullable collection member", found => found.Innermost.Any(member => IsAbsentCollection(found, member))),
        ("`order=7` for a type with one member", found => found.Sent(Oddity.Stray, pair => IsBareValue(found, pair))),
        ("A bad value for a record's parameter",
            found => BothRefuse(found) && found.Innermost.Any(member => member.IsInRecord && OnlyNames(found, member))),
        ("An entry that validation never visits", found => found is { Part: Part.State, Stock: "Unvalidated", Ours: "Valid" }),
    ];

    /// <summary>The rows whose input the generators do not make. Other tests hold them.</summary>
    public static readonly string[] NotGenerated =
    [
        "`query=lamp&page=2` for `Search query`",
        "`index=books` beside a list, or `a.index=x` with no `a[x]`",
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
        "`lines[0].sku=a&lines[1]=`",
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
        "The key of an error in `d[x][Qty]`, sent in a form",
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
        return pair.Oddity == Oddity.Discriminator && !isGuarded && isAboutType;
    }

    private static bool IsRefusedStray(Evidence found, Pair pair) =>
        !found.IsUpdate && (pair.Source != Source.Form || (pair.Value.Length > 0 && !found.HasOtherKey(pair)));

    private static bool DefaultStandsIn(Evidence found, Pair pair)
    {
        var member = pair.Slot.Member;
        var isUrlOfNewModel = pair.Source == Source.Query && !found.IsUpdate;
        return member.Default is not null && !member.Shape.Type.EndsWith('?') && (member.IsParameter || isUrlOfNewModel);
    }

    private static bool IsBareValue(Evidence found, Pair pair) =>
        pair.Slot.Shape.IsWrapper && pair.Value.Length > 0 && !found.HasOtherKey(pair) && !found.IsTakenBySibling(pair);

    private static bool HasBothSpellings(Evidence found, Member list) =>
        list.Shape.Element?.Kind == Kind.Value && list.Shape.Kind == Kind.List
        && found.Sent(pair => pair.Key == list.Key && pair.Source != Source.Route)
        && found.Sent(pair => pair.Key.StartsWith($"{list.Key}[", StringComparison.Ordinal));

    private static bool OnlyNames(Evidence found, Member member) =>
        found.Ours.Replace($" for {member.Name}.", ".", StringComparison.Ordinal) == found.Stock;

    /// <summary>A required list may lose stock's null element, but not its error.</summary>
    private static bool IsBlankList(Evidence found, Member list) =>
        list.Shape.Kind == Kind.List && (!IsRequired(list) || found.Part == Part.Model)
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
                found.Ours is null && found.Stock.EndsWith("is required.", StringComparison.Ordinal) && !IsRequired(list),
            Part.Key => found.Ours is null && !IsRequired(list) && !found.Request.Pairs.Any(pair => pair.Key == found.Place),
            _ => false,
        };
    }
}
