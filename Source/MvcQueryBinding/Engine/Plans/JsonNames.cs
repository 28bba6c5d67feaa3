using System.Text.Json.Serialization;

namespace MvcQueryBinding.Plans;

/// <summary>Reads what a member's attributes say of its name in JSON.</summary>
internal static class JsonNames
{
    /// <summary>Whether it has no name at all, because it is left out.</summary>
    public static bool IsIgnored(Declaration declaration) =>
        declaration.Attributes.Any(attribute =>
            attribute is JsonIgnoreAttribute ignore
                ? IsIgnoredWhenReading(ignore.Condition)
                : attribute.GetType().FullName == "Newtonsoft.Json.JsonIgnoreAttribute"
        );

    public static string? Of(Declaration declaration)
    {
        if (declaration.Find<JsonPropertyNameAttribute>() is { } attribute)
        {
            return attribute.Name;
        }

        // Newtonsoft's attribute is known by its name, since this package has no dependencies.
        var newtonsoft = declaration.Attributes.FirstOrDefault(other =>
            other.GetType().FullName == "Newtonsoft.Json.JsonPropertyAttribute"
        );
        return newtonsoft?.GetType().GetProperty("PropertyName")?.GetValue(newtonsoft) as string;
    }

    // WhenReading is newer than .NET 8.
    private static bool IsIgnoredWhenReading(JsonIgnoreCondition condition) => condition.ToString() is "Always" or "WhenReading";
}
