using System.Reflection;
using System.Text.Json;

namespace MvcQueryBinding.Commands;

/// <summary>What the app's JSON serializer says about one property, field or constructor parameter.</summary>
/// <param name="Name">Its name in JSON.</param>
/// <param name="NameInCode">Its C# name.</param>
/// <param name="Type">Its type.</param>
/// <param name="Read">Has the serializer read a value for it. It throws what the serializer throws.</param>
internal sealed record BodyMember(string Name, string NameInCode, Type Type, Func<JsonElement, object?> Read)
{
    /// <summary>Null if the serializer does not set it on a finished object.</summary>
    public Action<object, object?>? Set { get; init; }

    /// <summary>Whether the app has replaced <see cref="Set"/> in the contract.</summary>
    public bool HasAppSetter { get; init; }

    public bool IsIgnored { get; init; }

    public bool IsExtensionData { get; init; }

    public bool IsRequired { get; init; }

    public bool RejectsNull { get; init; }

    /// <summary>Whether a null counts as absent.</summary>
    public bool IgnoresNull { get; init; }

    /// <summary>Whether the member itself names a converter.</summary>
    public bool HasConverter { get; init; }

    /// <summary>Whether the serializer adds to the object or collection that the member holds already, and does not replace it.</summary>
    public bool IsPopulated { get; init; }

    /// <summary>Whether a constructor that the app has marked for JSON has a parameter for this member of <paramref name="owner"/>.</summary>
    public bool IsArgumentOf(Type owner) =>
        owner
            .GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(constructor =>
                constructor.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "JsonConstructorAttribute")
            )
            .SelectMany(constructor => constructor.GetParameters())
            .Any(parameter => NameInCode.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase));
}
