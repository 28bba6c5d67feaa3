namespace MvcQueryBinding.Tests.BodyComparison;

/// <summary>The only ways in which a flat command may differ from a [FromBody] model. Each is the first cell of its row in docs/sources.md.</summary>
internal static class BodyDifferences
{
    /// <summary>A generated value names one of these by its position.</summary>
    public static readonly string[] Generated =
    [
        "A blank string",
        "A value that only a query would accept, such as `\"SCI_FI\"` for an enum or `\"a\"` for a list",
        "A number that the enum does not define",
        "A number or a bool for an `object` member",
        "A member with a guard, such as `[BindNever]`",
        "A collection without a setter",
        "A member with the `[JsonIgnore]` of either JSON library",
    ];

    /// <summary>Other tests hold these.</summary>
    public static readonly string[] NotGenerated =
    [
        "A member's C# name or alias, or its name in another letter case",
        "A member that is absent or null",
        "A single value for a member with your own model binder or parser",
        "An error's key",
        "Newtonsoft.Json's own syntax, such as single quotes",
    ];
}
