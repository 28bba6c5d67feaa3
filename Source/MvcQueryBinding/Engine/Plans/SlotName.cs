using System.Text.Json;
using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <summary>The names that a member or a parameter goes by: in code, in requests, in errors and in written queries.</summary>
internal sealed class SlotName
{
    private const int OwnNameRank = 0;

    // The rank of each of the paths. The first entry is only a filler, because a cursor counts the paths from 1.
    private readonly int[] _ranks;

    /// <summary>A key that no member declares, and that no naming convention changes.</summary>
    public SlotName(string key)
    {
        InCode = key;
        Declared = key;
        InErrors = key;
        Written = key;
        Paths = [Segment.Split(key)];
        Aliases = [];
        _ranks = [];
    }

    public SlotName(string codeName, Declaration declaration, Plan plan, Settings settings, string? tupleName = null)
    {
        // A name that an attribute gives, as [FromQuery(Name = "q")] does, wins over any that the options would give.
        var givenName = declaration.BindingParts.Select(part => part.BinderModelName).FirstOrDefault(name => name is not null);
        var configuredName = givenName is null ? GetConfiguredName(codeName, declaration, settings) : null;

        InCode = codeName;
        Declared = givenName ?? codeName;
        InErrors = configuredName ?? Declared;
        Written = configuredName ?? givenName ?? JsonNamingPolicy.CamelCase.ConvertName(codeName);

        var aliases = declaration.Attributes.OfType<KeyAliasAttribute>().SelectMany(alias => alias.Names);
        Aliases = [.. aliases.Append(tupleName ?? "").Where(name => !string.IsNullOrEmpty(name))];

        var rankedPaths = RankPaths(plan);
        Paths = Array.ConvertAll(rankedPaths, entry => entry.Path);
        _ranks = [OwnNameRank, .. rankedPaths.Select(entry => entry.Rank)];
    }

    /// <summary>The C# name.</summary>
    public string InCode { get; }

    /// <summary>The name that stock MVC binds, and that other value providers and Razor know.</summary>
    public string Declared { get; }

    /// <summary>The name in ModelState keys.</summary>
    public string InErrors { get; }

    /// <summary>The name in written queries and in OpenAPI.</summary>
    public string Written { get; }

    /// <summary>The accepted names as segments, since a name may be <c>page[size]</c>.</summary>
    public string[][] Paths { get; }

    /// <summary>The further names that <see cref="KeyAliasAttribute"/> or a tuple gives.</summary>
    public string[] Aliases { get; }

    /// <summary>Whether it goes by this name, in code or in a request.</summary>
    public bool Matches(string name) =>
        Segment.SameName(InCode, name) || Segment.SameName(Declared, name) || Segment.SameName(Written, name);

    /// <summary>Whether it goes by this name or has it as an alias.</summary>
    public bool Accepts(string name) => Matches(name) || Aliases.Contains(name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Which name a cursor has just been moved past: 0 for the slot's own, and then the aliases in order.</summary>
    public int RankOf(in KeyCursor cursor) => _ranks[cursor.NameNumber];

    /// <summary>The further name that the options give, or null if they give none.</summary>
    private static string? GetConfiguredName(string codeName, Declaration declaration, Settings settings)
    {
        if (settings.UseJsonPropertyNames && JsonNames.Of(declaration) is { } jsonName)
        {
            return jsonName;
        }

        return settings.KeyNaming switch
        {
            KeyNaming.SnakeCase => JsonNamingPolicy.SnakeCaseLower.ConvertName(codeName),
            KeyNaming.KebabCase => JsonNamingPolicy.KebabCaseLower.ConvertName(codeName),
            _ => null,
        };
    }

    private static string[][] PathsOf(string name, Plan plan)
    {
        var path = Segment.Split(name);
        var endsInEmptyBrackets = path.Length > 1 && path[^1].Length == 0;
        if (!endsInEmptyBrackets)
        {
            return [path];
        }

        // A name such as ids[] is also accepted without its brackets. A list needs no path with them, as it reads them itself.
        var withoutBrackets = path[..^1];
        return plan.IsList ? [withoutBrackets] : [path, withoutBrackets];
    }

    /// <summary>All accepted paths in the order in which they are tried, each with the rank of its name.</summary>
    private (string[] Path, int Rank)[] RankPaths(Plan plan)
    {
        (string Name, int Rank)[] ownNames = [(Declared, OwnNameRank), (InErrors, OwnNameRank)];
        var aliases = Aliases.Select((alias, index) => (Name: alias, Rank: index + 1));
        var paths = ownNames
            .Concat(aliases)
            .DistinctBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase)
            .SelectMany(entry => PathsOf(entry.Name, plan), (entry, path) => (Path: path, entry.Rank));
        if (Aliases.Length == 0)
        {
            return [.. paths];
        }

        // The longest path is tried first, so that an alias such as price[gte] is not taken for a key below price.
        return [.. paths.OrderByDescending(entry => entry.Path.Length)];
    }
}
