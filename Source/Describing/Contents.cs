using System.Collections;
using System.Reflection;
using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>
/// Reads and writes the <c>Content</c> of a request body, a response or a parameter. Its values are a class in Microsoft.OpenApi 2
/// and an interface in 3, so a direct call would only run on the version that it was compiled against.
/// </summary>
internal static class Contents
{
    /// <summary>The media types by name. From version 3 on, one may be a reference and not an <see cref="OpenApiMediaType"/>.</summary>
    public static IEnumerable<(string Name, object Media)> Of(IOpenApiSerializable owner)
    {
        var entries = PropertyOf(owner).GetValue(owner) as IEnumerable ?? Array.Empty<object>();
        foreach (var entry in entries)
        {
            var pair = entry.GetType();
            yield return ((string)pair.GetProperty("Key")!.GetValue(entry)!, pair.GetProperty("Value")!.GetValue(entry)!);
        }
    }

    public static IEnumerable<OpenApiMediaType> MediaTypesOf(IOpenApiSerializable? owner) =>
        owner is null ? [] : Of(owner).Select(entry => entry.Media).OfType<OpenApiMediaType>();

    /// <summary>OpenAPI forbids a schema beside a parameter's content.</summary>
    public static bool HasContent(IOpenApiParameter parameter) => Of(parameter).Any();

    public static void Set(IOpenApiSerializable owner, IEnumerable<(string Name, object Media)> entries)
    {
        var property = PropertyOf(owner);
        var type = typeof(Dictionary<,>).MakeGenericType(property.PropertyType.GenericTypeArguments);
        var content = (IDictionary)Activator.CreateInstance(type)!;
        foreach (var (name, media) in entries)
        {
            content[name] = media;
        }

        property.SetValue(owner, content);
    }

    private static PropertyInfo PropertyOf(IOpenApiSerializable owner) => owner.GetType().GetProperty("Content")!;
}
