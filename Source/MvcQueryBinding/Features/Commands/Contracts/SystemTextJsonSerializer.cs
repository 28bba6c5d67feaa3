using System.Collections;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace MvcQueryBinding.Commands;

/// <summary>Takes its contracts from the <see cref="JsonTypeInfo"/> that MVC's options give.</summary>
internal sealed class SystemTextJsonSerializer(JsonSerializerOptions options, bool showsMessages) : BodySerializer
{
    public override JsonReaderOptions Syntax { get; } =
        new()
        {
            AllowTrailingCommas = options.AllowTrailingCommas,
            CommentHandling = options.ReadCommentHandling,
            MaxDepth = options.MaxDepth,
        };

    public override bool ShowsMessages => showsMessages;

    public override object? Read(JsonElement json, Type type) => json.Deserialize(type, options);

    public override bool IsRejection(Exception exception) => exception is JsonException;

    protected override BodyContract Describe(Type type)
    {
        options.MakeReadOnly(populateMissingResolver: true);
        var info = options.GetTypeInfo(type);
        var extensionData = info.Properties.FirstOrDefault(property => property.IsExtensionData);
        string[] references =
            options.ReferenceHandler is null || options.ReferenceHandler == ReferenceHandler.IgnoreCycles
                ? []
                : ["$id", "$ref", "$values"];
        return new BodyContract
        {
            IsObject = info.Kind == JsonTypeInfoKind.Object,
            IsCollection = info.Kind is JsonTypeInfoKind.Enumerable or JsonTypeInfoKind.Dictionary,
            HasAppConverter = !IsSerializers(info.Converter.GetType()),
            MetadataNames = info.PolymorphismOptions is { } derived
                ? [derived.TypeDiscriminatorPropertyName, .. references]
                : references,
            Members = [.. info.Properties.Select(property => Describe(property, info))],
            IgnoresCase = options.PropertyNameCaseInsensitive,
            RejectsUnknownNames =
                extensionData is null
                && (info.UnmappedMemberHandling ?? options.UnmappedMemberHandling) == JsonUnmappedMemberHandling.Disallow,
            AddExtensionData = extensionData is null ? null : (owner, unknown) => AddExtensionData(extensionData, owner, unknown),
            OnDeserializing = info.OnDeserializing,
            OnDeserialized = info.OnDeserialized,
        };
    }

    private static bool IsSerializers(Type? type) => type?.Assembly == typeof(JsonSerializer).Assembly;

    private BodyMember Describe(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        var holder = new Lazy<JsonTypeInfo<StrongBox<object?>>>(() => CreateHolder(property, owner));
        object? Read(JsonElement json) =>
            JsonSerializer.Deserialize($"{{{Quote(property.Name)}:{json.GetRawText()}}}", holder.Value)!.Value;

        var creation = property.ObjectCreationHandling
            ?? owner.PreferredPropertyObjectCreationHandling
            ?? options.PreferredObjectCreationHandling;
        return new BodyMember(property.Name, NameInCode(property, owner.Type), property.PropertyType, Read)
        {
            Set = property.Set,
            HasAppSetter = property.Set?.Method.DeclaringType is { } setterOwner && !IsSerializers(setterOwner),
            IsIgnored = property is { Get: null, Set: null },
            IsExtensionData = property.IsExtensionData,
            IsRequired = property.IsRequired,
#if NET9_0_OR_GREATER
            RejectsNull = options.RespectNullableAnnotations && !property.IsSetNullable && !property.PropertyType.IsValueType,
#endif
            HasConverter = property.CustomConverter is not null,
            IsPopulated = creation == JsonObjectCreationHandling.Populate,
        };
    }

    private static string Quote(string name) => $"\"{JsonEncodedText.Encode(name)}\"";

    /// <summary>The contract of an object with this property alone, so that the serializer applies the property's own settings.</summary>
    private JsonTypeInfo<StrongBox<object?>> CreateHolder(JsonPropertyInfo property, JsonTypeInfo owner)
    {
        var holder = JsonTypeInfo.CreateJsonTypeInfo<StrongBox<object?>>(options);
        var only = holder.CreateJsonPropertyInfo(property.PropertyType, property.Name);
        only.CustomConverter = property.CustomConverter;
        only.NumberHandling = property.NumberHandling;
        only.Set = (box, value) => ((StrongBox<object?>)box).Value = value;
        holder.NumberHandling = owner.NumberHandling;
        holder.CreateObject = () => new();
        holder.Properties.Add(only);
        return holder;
    }

    // On .NET 8 a source-generated contract does not say which property it describes.
    private string NameInCode(JsonPropertyInfo property, Type owner)
    {
        string JsonNameOf(MemberInfo member) =>
            member.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name
            ?? options.PropertyNamingPolicy?.ConvertName(member.Name)
            ?? member.Name;

        var member =
            property.AttributeProvider as MemberInfo
            ?? Array.Find(owner.GetProperties(), candidate => JsonNameOf(candidate) == property.Name);
        return member?.Name ?? property.Name;
    }

    private void AddExtensionData(JsonPropertyInfo property, object owner, IReadOnlyList<JsonProperty> unknown)
    {
        var json = $"{{{string.Join(',', unknown.Select(member => $"{Quote(member.Name)}:{member.Value.GetRawText()}"))}}}";
        var added = JsonSerializer.Deserialize(json, property.PropertyType, options)!;
        switch (property.Get?.Invoke(owner))
        {
            case JsonObject existing:
                foreach (var (name, value) in (JsonObject)added)
                {
                    existing[name] = value?.DeepClone();
                }

                break;
            case IDictionary existing:
                foreach (DictionaryEntry entry in (IDictionary)added)
                {
                    existing[entry.Key] = entry.Value;
                }

                break;
            default:
                property.Set?.Invoke(owner, added);
                break;
        }
    }
}
