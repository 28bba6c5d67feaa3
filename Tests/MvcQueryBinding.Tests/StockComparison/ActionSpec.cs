namespace MvcQueryBinding.Tests.StockComparison;

internal enum Kind
{
    Value,
    List,
    Dictionary,
    Object,
}

internal enum Source
{
    Query,
    Form,
    Route,
    Header,
    OwnProvider,
}

/// <summary>A generated type. A value has good and bad texts, and the others have an element or members.</summary>
internal sealed class Shape(string type, Kind kind)
{
    public string Type => type;
    public Kind Kind => kind;
    public string[] Good { get; init; } = [];
    public string? Bad { get; init; }
    public string? Literal { get; init; }
    public Shape? Element { get; init; }
    public List<Member> Members { get; } = [];
    public bool IsRecord { get; init; }
    public string? Discriminator { get; init; }
    public bool IsText => Type.StartsWith("string", StringComparison.Ordinal);
    public bool IsWrapper => Members.Count(member => !member.IsGuarded) == 1;
}

/// <summary>A property, a record's parameter or an action's parameter.</summary>
internal sealed record Member(string Name, Shape Shape)
{
    public string Attributes { get; init; } = "";
    public string? Default { get; init; }
    public Source? Source { get; init; }
    public bool IsInRecord { get; init; }
    public bool IsParameter { get; init; }

    /// <summary>The name in a request, where an attribute or a convention gives another.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether a [Bind] on the type or on the action's parameter names other members only.</summary>
    public bool IsLeftOutOfBind { get; set; }

    public bool IsGuarded => IsLeftOutOfBind || Attributes.Contains("BindNever", StringComparison.Ordinal);

    public bool IsRequired => Attributes.Contains("Required", StringComparison.Ordinal);

    public bool HasOwnBinder =>
        Source == StockComparison.Source.Header || Attributes.Contains(nameof(UpperCaseBinder), StringComparison.Ordinal);

    /// <summary>The members of this member's object, or of each of its rows.</summary>
    public List<Member> Children => (Shape.Element ?? Shape).Members;

    public string Key => Alias ?? Name.ToLowerInvariant();
}

internal sealed class ActionSpec(string name)
{
    public string Name => name;
    public List<Member> Parameters { get; } = [];
    public List<Member> AllMembers { get; } = [];

    /// <summary>The object that the action fills and hands to TryUpdateModelAsync.</summary>
    public Member? Updated { get; set; }

    public string UpdatePrefix { get; set; } = "";
    public Member? RouteVariable { get; set; }
    public bool HasCycles { get; set; }
    public string Filter { get; set; } = "";
    public string Code { get; set; } = "";
}
