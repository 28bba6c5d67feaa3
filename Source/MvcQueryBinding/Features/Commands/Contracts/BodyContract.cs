using System.Text.Json;

namespace MvcQueryBinding.Commands;

/// <summary>What the app's JSON serializer says about one type. <see cref="BodySerializer"/> makes it.</summary>
internal sealed record BodyContract
{
    /// <summary>Whether the serializer reads it member by member.</summary>
    public bool IsObject { get; init; }

    /// <summary>Whether the serializer reads it element by element.</summary>
    public bool IsCollection { get; init; }

    /// <summary>Whether a converter that the app has chosen reads it.</summary>
    public bool HasAppConverter { get; init; }

    /// <summary>The names, such as <c>$type</c> and <c>$ref</c>, that have a meaning to the serializer itself.</summary>
    public string[] MetadataNames { get; init; } = [];

    public BodyMember[] Members { get; init; } = [];

    public bool IgnoresCase { get; init; }

    public bool RejectsUnknownNames { get; init; }

    /// <summary>Gives an object the names and values that none of its members takes. Null if it has no extension data.</summary>
    public Action<object, IReadOnlyList<JsonProperty>>? AddExtensionData { get; init; }

    public Action<object>? OnDeserializing { get; init; }

    public Action<object>? OnDeserialized { get; init; }
}
