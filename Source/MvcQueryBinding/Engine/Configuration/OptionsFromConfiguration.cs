using System.Globalization;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace MvcQueryBinding.Configuration;

/// <summary>A section that the app chose in place of <see cref="QueryBindingOptions.SectionName"/>.</summary>
internal sealed record ChosenSection(IConfiguration Section);

/// <summary>Reads the options from configuration, and refuses what the configuration binder would pass over in silence.</summary>
internal sealed class OptionsFromConfiguration(IServiceProvider services) : IConfigureOptions<QueryBindingOptions>
{
    public void Configure(QueryBindingOptions options)
    {
        var section = services.GetService<ChosenSection>()?.Section
            ?? services.GetService<IConfiguration>()?.GetSection(QueryBindingOptions.SectionName);
        if (section is null)
        {
            return;
        }

        var problems = section.GetChildren().Select(ProblemWith).OfType<string>().ToArray();
        if (problems.Length > 0)
        {
            throw new OptionsValidationException(Options.DefaultName, typeof(QueryBindingOptions), problems);
        }

        section.Bind(options);
    }

    private static string? ProblemWith(IConfigurationSection entry)
    {
        var properties = Array.FindAll(typeof(QueryBindingOptions).GetProperties(), property =>
            property.Name != nameof(QueryBindingOptions.LocalizerProvider)
        );
        var type = Array
            .Find(properties, property => property.Name.Equals(entry.Key, StringComparison.OrdinalIgnoreCase))
            ?.PropertyType;
        if (type is null)
        {
            return $"'{entry.Path}' is not an option. The options are {string.Join(", ", properties.Select(property => property.Name))}.";
        }

        var value = entry.Value?.Trim();
        var hasChildren = entry.GetChildren().Any();
        var (fits, wanted) =
            type.IsEnum
                ? (
                    Enum.GetNames(type).Contains(value, StringComparer.OrdinalIgnoreCase),
                    $"one of {string.Join(", ", Enum.GetNames(type))}"
                )
            : type == typeof(bool) ? (bool.TryParse(value, out _), "true or false")
            : type == typeof(int) ? (int.TryParse(value, CultureInfo.InvariantCulture, out _), "a whole number")
            : (string.IsNullOrEmpty(value) && entry.GetChildren().All(child => child.Value is not null), "a list of strings");
        return fits && !(hasChildren && type.IsValueType) ? null : $"'{entry.Path}' is '{entry.Value}', but must be {wanted}.";
    }
}
