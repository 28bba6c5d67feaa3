using System.Globalization;
using System.Reflection;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Configuration;

/// <summary>
/// Reads the options from configuration when the options framework first makes them. It throws on a misspelled name or a
/// wrong value, which the configuration binder would pass over in silence.
/// </summary>
internal sealed class OptionsFromConfiguration(IServiceProvider services) : IConfigureOptions<QueryBindingOptions>
{
    private const string ScopesKey = "Scopes";
    private const string MatchKey = "Match";

    public void Configure(QueryBindingOptions options)
    {
        var section = services.GetService<ChosenSection>()?.Section
            ?? services.GetService<IConfiguration>()?.GetSection(QueryBindingOptions.SectionName);
        if (section is null)
        {
            return;
        }

        var scopes = section.GetSection(ScopesKey);
        string[] problems = [.. FindProblems(section, except: ScopesKey), .. FindProblemsInScopes(scopes)];
        if (problems.Length > 0)
        {
            throw new OptionsValidationException(Options.DefaultName, typeof(QueryBindingOptions), problems);
        }

        section.Bind(options);
        foreach (var scope in scopes.GetChildren())
        {
            options.Scopes.Add(new OptionsScope(scope[MatchKey]!, scope.Bind, IsFromCode: false));
        }
    }

    private static IEnumerable<string> FindProblems(IConfiguration section, string except) =>
        section
            .GetChildren()
            .Where(entry => !entry.Key.Equals(except, StringComparison.OrdinalIgnoreCase))
            .Select(FindProblem)
            .OfType<string>();

    private static List<string> FindProblemsInScopes(IConfigurationSection scopes)
    {
        var problems = new List<string>();
        if (!string.IsNullOrEmpty(scopes.Value) || scopes[MatchKey] is not null)
        {
            return [$"'{scopes.Path}' must be a list of objects, each with a {MatchKey}."];
        }

        foreach (var scope in scopes.GetChildren())
        {
            if (string.IsNullOrWhiteSpace(scope[MatchKey]))
            {
                problems.Add($"'{scope.Path}' needs a {MatchKey}, such as 'Shop.Legacy.*'.");
            }

            if (scope.GetSection(nameof(QueryBindingOptions.CorrectApiExplorer)) is { Value: not null } appWide)
            {
                problems.Add($"'{appWide.Path}' can only be set for the whole app.");
            }

            problems.AddRange(FindProblems(scope, except: MatchKey));
        }

        return problems;
    }

    private static string? FindProblem(IConfigurationSection entry)
    {
        if (entry.Key.Equals(ScopesKey, StringComparison.OrdinalIgnoreCase))
        {
            return $"'{entry.Path}' can only be set for the whole app.";
        }

        var properties = Array.FindAll(typeof(QueryBindingOptions).GetProperties(), IsConfigurable);
        var option = Array.Find(properties, property => property.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase));
        if (option is null)
        {
            var names = string.Join(", ", properties.Select(property => property.Name).Append(ScopesKey));
            return $"'{entry.Path}' is not an option. The options are {names}.";
        }

        if (Fits(entry, option.PropertyType))
        {
            return null;
        }

        return $"'{entry.Path}' is '{entry.Value}', but must be {DescribeValuesOf(option.PropertyType)}.";
    }

    private static bool IsConfigurable(PropertyInfo property) => property.Name != nameof(QueryBindingOptions.LocalizerProvider);

    private static bool Fits(IConfigurationSection entry, Type type)
    {
        if (type.IsValueType && entry.GetChildren().Any())
        {
            return false;
        }

        var value = entry.Value?.Trim();
        if (type.IsEnum)
        {
            return Enum.GetNames(type).Contains(value, StringComparer.OrdinalIgnoreCase);
        }

        if (type == typeof(bool))
        {
            return bool.TryParse(value, out _);
        }

        if (type == typeof(int))
        {
            return int.TryParse(value, CultureInfo.InvariantCulture, out _);
        }

        // The only other type of option is a list of strings, which has children with values and no value of its own.
        return string.IsNullOrEmpty(value) && entry.GetChildren().All(child => child.Value is not null);
    }

    private static string DescribeValuesOf(Type type) =>
        type switch
        {
            { IsEnum: true } => $"one of {string.Join(", ", Enum.GetNames(type))}",
            _ when type == typeof(bool) => "true or false",
            _ when type == typeof(int) => "a whole number",
            _ => "a list of strings",
        };
}
