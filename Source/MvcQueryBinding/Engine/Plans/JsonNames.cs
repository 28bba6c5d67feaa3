using System.Text.Json.Serialization;

namespace MvcQueryBinding.Plans;

/// <summary>Reads the name that an attribute gives a member in JSON.</summary>
internal static class JsonNames
{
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
}
