namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>The only differences that pass. Each is named by the first cell of its row in docs/differences.md.</summary>
internal static class KnownDifferences
{
    /// <summary>What the page's introduction allows, and so has no row.</summary>
    public const string NowBinds = "input that stock MVC ignores or throws on";

    public static readonly (string Row, Func<Evidence, bool> Excuses)[] All =
    [
        (NowBinds, KeyDifferences.IgnoredKeyBinds),
        ("`ids[0]=1&ids[2]=3`, or `ids[0]=x&ids[1]=3`", KeyDifferences.RowAfterGap),
        ("`ids=1&ids[0]=2`", KeyDifferences.ListInBothSpellings),
        ("`ids[x]=1`, `page[]=1`, `price=1`, a file for a text member, text for a file", KeyDifferences.StrayKey),
        ("`query=lamp&page=2` for `Search query`", KeyDifferences.PrefixThatBindsNothing),
        ("A dictionary value that does not parse", KeyDifferences.BadDictionaryValue),
        ("`d[x]=1` for a dictionary of objects", KeyDifferences.ValueForObjectEntry),
        ("`meta[a]=1` in the form and `meta[b]=2` in the query", KeyDifferences.EntriesInFormAndQuery),
        ("`amounts=1,5` for a list", ValueDifferences.CommasInNumbers),
        ("`states=Hello,World` for a list", ValueDifferences.CommasInEnums),
        ("`tags=a,b`, in a query or a route", ValueDifferences.CommasInText),
        ("`tags=[\"a\"]`", ValueDifferences.JsonForList),
        ("A bad enum value, or a comma in a whole number", ValueDifferences.MessageSaysWhatIsAccepted),
        ("`weight=2,75` in a URL, or `12.5` in a German form", ValueDifferences.OtherSeparator),
        ("`?size=` where a non-nullable `size` declares a default", ValueDifferences.BlankTakesDefault),
        ("`limit=` for a record's `int? Limit = 10`", ValueDifferences.BlankClearsRecordDefault),
        ("`ids=` for a list that is not required", ValueDifferences.BlankList),
        ("`lines[0].sku=a&lines[1]=` in a query", ValueDifferences.BlankRow),
        ("`?price=` or `price=null` for a nullable object", ValueDifferences.BlankObject),
        ("An absent non-nullable collection member", ValueDifferences.AbsentCollection),
        ("`order=7` for a type with one member", ValueDifferences.BareValueForWrapper),
        ("A bad value for a record's parameter", ModelDifferences.MessageNamesRecordParameter),
        ("`d[x]=bad` or `d[x][Qty]=bad`, in a form", ModelDifferences.KeyOfBadFormEntry),
        ("An object with a member that has a header or a binder of its own", ModelDifferences.PhantomObject),
        ("A guarded member of a record or of a dictionary's value", ModelDifferences.GuardedMember),
        ("An entry that validation never visits", ModelDifferences.UnvisitedEntry),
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
        "`page=undefined`, or `page=null` where null is allowed",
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
        "Keys that go deeper than a `MaxValidationDepth` that you set",
        "More than 10,000 pairs or elements",
    ];

    public static bool Excuse(Request request, Difference difference)
    {
        var evidence = new Evidence(request, difference);
        return All.Any(known => known.Excuses(evidence));
    }
}
