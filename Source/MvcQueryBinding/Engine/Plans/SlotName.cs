using System.Text.Json;
using System.Text.Json.Serialization;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>The names that a member or a parameter goes by.</summary>
internal sealed class SlotName
{
    private readonly int[] _ranks;

    /// <summary>A key that no member declares, and that no naming convention changes.</summary>
    public SlotName(string key)
    {
        InCode = Declared = InErrors = Written = key;
        (Paths, Aliases, _ranks) = ([Segment.Split(key)], [], []);
    }

    public SlotName(string codeName, Declaration declaration, Plan plan, Settings settings)
    {
        var given = declaration.BindingParts.Select(part => part.BinderModelName).FirstOrDefault(name => name is not null);
        var configured = given is not null
            ? null
            : (settings.UseJsonPropertyNames ? declaration.Find<JsonPropertyNameAttribute>()?.Name : null)
                ?? settings.KeyNaming switch
                {
                    KeyNaming.SnakeCase => JsonNamingPolicy.SnakeCaseLower.ConvertName(codeName),
                    KeyNaming.KebabCase => JsonNamingPolicy.KebabCaseLower.ConvertName(codeName),
                    _ => null,
                };

        (InCode, Declared) = (codeName, given ?? codeName);
        InErrors = configured ?? Declared;
        Written = configured ?? given ?? JsonNamingPolicy.CamelCase.ConvertName(codeName);
        Aliases =
        [
            .. declaration
                .Attributes.OfType<KeyAliasAttribute>()
                .SelectMany(alias => alias.Names)
                .Where(name => !string.IsNullOrEmpty(name)),
        ];

        // The longest path is tried first, so that an alias such as price[gte] is not taken for a key below price.
        var ranked = new[] { Declared, InErrors }
            .Concat(Aliases)
            .Select((name, at) => (Name: name, Rank: Math.Max(at - 1, 0)))
            .DistinctBy(one => one.Name, StringComparer.OrdinalIgnoreCase)
            .SelectMany(one => PathsOf(one.Name, plan), (one, path) => (Path: path, one.Rank))
            .OrderByDescending(one => Aliases.Length > 0 ? one.Path.Length : 0)
            .ToArray();
        (Paths, _ranks) = (Array.ConvertAll(ranked, one => one.Path), [0, .. ranked.Select(one => one.Rank)]);
    }

    public string InCode { get; }

    /// <summary>The name that stock MVC binds, and that other value providers and Razor know.</summary>
    public string Declared { get; }

    public string InErrors { get; }

    /// <summary>The name in written queries and in OpenAPI.</summary>
    public string Written { get; }

    /// <summary>The accepted names as segments, since a name may be <c>page[size]</c>.</summary>
    public string[][] Paths { get; }

    public string[] Aliases { get; }

    /// <summary>Whether it goes by this name, in code or in a request.</summary>
    public bool Answers(string name) =>
        Segment.SameName(InCode, name) || Segment.SameName(Declared, name) || Segment.SameName(Written, name);

    /// <summary>Which name a cursor has just been moved past: 0 for the slot's own, and then the aliases in order.</summary>
    public int RankOf(in KeyCursor cursor) => _ranks[cursor.Group];

    // A name that ends in [] also takes the other spellings. For a list, the brackets are then just one of them.
    private static string[][] PathsOf(string name, Plan plan) =>
        Segment.Split(name) switch
        {
            [_, .., ""] path => plan.IsList ? [path[..^1]] : [path, path[..^1]],
            var path => [path],
        };
}
