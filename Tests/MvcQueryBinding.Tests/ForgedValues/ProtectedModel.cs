using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>A generated model. Somewhere inside it, a member called Owner comes from a claim or a cookie.</summary>
/// <param name="Name">Its namespace, and the first segment of its routes.</param>
/// <param name="Attribute">The attribute on Owner.</param>
/// <param name="Place">Where that attribute is declared.</param>
/// <param name="Holders">What holds the object with Owner, the outermost first.</param>
internal sealed record ProtectedModel(string Name, string Attribute, string Place, string[] Holders)
{
    private const string Members = "public string? Owner { get; set; } public string? Note { get; set; }";
    private const string Owned = "public interface IOwned { [@] string? Owner { get; } }";
    private const string Wallet = "public class Made : Leaf, IProtected { [@] public string? Owner { get; set; } }";

    /// <summary>Each declares a type called Leaf. Made is the type of the objects that have the attribute.</summary>
    private static readonly Dictionary<string, string> Declarations = new()
    {
        ["property"] = $"public class Leaf : IProtected {{ [@] {Members} }}",
        ["after a binder"] = $"public class Leaf : IProtected {{ [ModelBinder(typeof(TrimmedStrings)), @] {Members} }}",
        ["constructor"] = "public record Leaf([@] string? Owner = null, string? Note = null) : IProtected;",
        ["record's property"] = "public record Leaf([property: @] string? Owner = null, string? Note = null) : IProtected;",
        ["struct"] = "public record struct Leaf([@] string? Owner, string? Note) : IProtected;",
        ["base class"] = $"public class Base {{ [@] {Members} }} public class Leaf : Base, IProtected;",
        ["interface"] = $"{Owned} public class Leaf : IOwned, IProtected {{ {Members} }}",
        ["interface over a base class"] =
            $"{Owned} public interface IMore : IOwned; public class Base {{ {Members} }} public class Leaf : Base, IMore, IProtected;",
        ["interface of a derived type"] =
            $"{Owned} public class Leaf {{ {Members} }} public class Made : Leaf, IOwned, IProtected;",
        ["listed derived type"] =
            $$"""[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind"), JsonDerivedType(typeof(Made), "made")] public class Leaf { public string? Note { get; set; } } {{Wallet}}""",
        ["converter's derived type"] =
            $"[JsonConverter(typeof(ReadAs<Leaf, Made>))] public class Leaf {{ public string? Note {{ get; set; }} }} {Wallet}",
        ["mapped type"] =
            $"public interface Leaf {{ string? Owner {{ get; set; }} }} public class Made : Leaf, IProtected {{ [@] {Members} }}",
        ["parsed type"] =
            $"public class Leaf : IProtected {{ [@] {Members} public static bool TryParse(string text, out Leaf leaf) {{ leaf = new() {{ Owner = text }}; return true; }} }}",
    };

    /// <summary>Each declares a member called Inner, of the type T or with elements of it. C makes a T.</summary>
    private static readonly Dictionary<string, string> HolderMembers = new()
    {
        ["object"] = "public T Inner { get; set; }",
        ["initialised object"] = "public T Inner { get; set; } = new C();",
        ["field"] = "[JsonInclude] public T Inner;",
        ["untyped"] = "public object Inner { get; set; }",
        ["list"] = "public List<T> Inner { get; set; }",
        ["dictionary"] = "public Dictionary<string, T> Inner { get; set; }",
    };

    public static IReadOnlyList<string> Places { get; } = [.. Declarations.Keys];

    public bool IsClaim => Attribute.StartsWith("FromClaim", StringComparison.Ordinal);

    public string LeafCreated => Declarations[Place].Contains("class Made", StringComparison.Ordinal) ? "Made" : "Leaf";

    public string ModelType => TypeAt(0);

    public string ModelCreated => CreatedAt(0);

    /// <summary>The segments of the key of the object with Owner.</summary>
    public string[] Path =>
        [
            .. Holders.SelectMany(holder =>
                holder switch
                {
                    "list" => ["inner", "0"],
                    "dictionary" => ["inner", "k"],
                    _ => new[] { "inner" },
                }
            ),
        ];

    public string Code =>
        Declarations[Place].Replace("@", Attribute, StringComparison.Ordinal) + string.Concat(Holders.Select(DeclareHolder));

    public static ProtectedModel Generate(Random random, int number) =>
        new(
            $"P{number}",
            random.Pick("FromClaim(\"sub\")", "FromCookie"),
            Places[number % Places.Count],
            [.. Enumerable.Range(0, random.Next(3)).Select(_ => random.Pick([.. HolderMembers.Keys]))]
        );

    public string CreatedAt(int level) => level == Holders.Length ? LeafCreated : TypeAt(level);

    private string TypeAt(int level) => level == Holders.Length ? "Leaf" : $"Holder{level}";

    private string DeclareHolder(string holder, int level)
    {
        var member = HolderMembers[holder]
            .Replace("T ", $"{TypeAt(level + 1)} ", StringComparison.Ordinal)
            .Replace("T>", $"{TypeAt(level + 1)}>", StringComparison.Ordinal)
            .Replace("C()", $"{CreatedAt(level + 1)}()", StringComparison.Ordinal);
        return $"\npublic class {TypeAt(level)} {{ {member} public string? Note {{ get; set; }} }}";
    }
}
