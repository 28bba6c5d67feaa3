using System.Text.RegularExpressions;

namespace MvcQueryBinding.ApiExplorer;

/// <summary>The variables of an action's template, as it spells them. Routing ignores the case of their names, but OpenAPI does not.</summary>
internal sealed partial class RouteVariables(string? template)
{
    public string[] Names { get; } = [.. Variable().Matches(template ?? "").Select(match => match.Groups[1].Value)];

    public string? Find(string name) => Array.Find(Names, variable => variable.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The variable for any of an input's names.</summary>
    public string? Find(ApiInput input)
    {
        if (input.Slot.Name is not { } name || input.Name.Contains('.'))
        {
            return null;
        }

        string[] names = [input.Name, name.Declared, .. name.Aliases];
        return names.Select(Find).FirstOrDefault(variable => variable is not null);
    }

    /// <summary>A variable's name. The template of a minimal API still has its constraints and defaults after it.</summary>
    [GeneratedRegex(@"(?<!\{)\{\**([^{}:=?]+)")]
    private static partial Regex Variable();
}
