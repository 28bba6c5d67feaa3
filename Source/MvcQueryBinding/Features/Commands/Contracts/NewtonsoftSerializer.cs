using System.Collections;
using System.Reflection;
using System.Text.Json;
using Microsoft.AspNetCore.Mvc.Formatters;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Commands;

/// <summary>
/// Takes its contracts from the contract resolver of MVC's Newtonsoft.Json formatter. This package has no dependencies, so that
/// library's public API is called through <c>dynamic</c>, and its enum values are compared by name.
/// </summary>
internal sealed class NewtonsoftSerializer : BodySerializer
{
    private readonly object _settings;
    private readonly MethodInfo _create;
    private readonly dynamic _serializer;
    private readonly Assembly _library;

    private NewtonsoftSerializer(object settings, Type settingsType)
    {
        _settings = settings;
        _library = settingsType.Assembly;
        _create = _library.GetType("Newtonsoft.Json.JsonSerializer")!.GetMethod("Create", [settingsType])!;
        _serializer = CreateSerializer();
        Syntax = new()
        {
            AllowTrailingCommas = true,
            CommentHandling = JsonCommentHandling.Skip,
            MaxDepth = (int?)_serializer.MaxDepth ?? 0,
        };
    }

    public override JsonReaderOptions Syntax { get; }

    /// <summary>The formatter does not show the setting that allows it.</summary>
    public override bool ShowsMessages => false;

    /// <summary>Null for any other formatter.</summary>
    public static NewtonsoftSerializer? For(InputFormatter? formatter)
    {
        var settings = DataTypes
            .Lineage(formatter?.GetType())
            .FirstOrDefault(type => type.FullName == "Microsoft.AspNetCore.Mvc.Formatters.NewtonsoftJsonInputFormatter")
            ?.GetProperty("SerializerSettings", BindingFlags.Instance | BindingFlags.NonPublic);
        return settings is null ? null : new(settings.GetValue(formatter)!, settings.PropertyType);
    }

    public override object? Read(JsonElement json, Type type) => CreateSerializer().Deserialize(CreateReader(json), type);

    public override bool IsRejection(Exception exception) =>
        exception.GetType().Assembly == _library || exception is OverflowException;

    protected override BodyContract Describe(Type type)
    {
        dynamic contract = Call((object)_serializer.ContractResolver, "IContractResolver", "ResolveContract", type)!;
        object? declared = contract.Converter
            ?? Items((object)_serializer.Converters).Find(candidate => ((dynamic)candidate).CanConvert(type));
        var hasAppConverter = Reads(declared);
        object? converter = hasAppConverter ? declared : contract.InternalConverter;
        var kind = converter is null ? ((object)contract).GetType().Name : "";
        string[] typeName = Is(_serializer.TypeNameHandling, "None") ? [] : ["$type"];
        var described = new BodyContract
        {
            IsCollection = kind is "JsonArrayContract" or "JsonDictionaryContract",
            HasAppConverter = hasAppConverter,
            MetadataNames = Is(_serializer.MetadataPropertyHandling, "Ignore") ? [] : ["$id", "$ref", "$values", .. typeName],
        };
        return kind == "JsonObjectContract" ? WithMembers(described, (object)contract) : described;
    }

    private static bool Is(object? value, string name) => value?.ToString() == name;

    private static bool Reads(object? converter) => converter is not null && ((dynamic)converter).CanRead;

    private static List<object> Items(object collection) => [.. ((IEnumerable)collection).Cast<object>()];

    /// <summary>The serializer passes a null to a constructor whatever the settings say, and still checks what the property requires.</summary>
    private static BodyMember AsArgument(BodyMember parameter, List<BodyMember> properties)
    {
        var property = properties.Find(candidate => candidate.Name == parameter.Name) ?? parameter;
        return parameter with
        {
            IsRequired = parameter.IsRequired || property.IsRequired,
            RejectsNull = parameter.RejectsNull || property.RejectsNull,
            IgnoresNull = false,
        };
    }

    private BodyContract WithMembers(BodyContract described, object objectContract)
    {
        dynamic contract = objectContract;

        // A constructor's parameter has the say over the property of the same name.
        List<object> parameters =
            contract.DefaultCreator is null || contract.OverrideCreator is not null
                ? Items((object)contract.CreatorParameters)
                : [];
        var properties = Items((object)contract.Properties).ConvertAll(property => Describe(property, objectContract));
        var members = parameters
            .Select(parameter => AsArgument(Describe(parameter, objectContract), properties))
            .Concat(properties);
        bool hasExtensionData = contract.ExtensionDataSetter is not null;
        return described with
        {
            IsObject = true,
            Members = [.. members, .. hasExtensionData ? ExtensionDataOf((Type)contract.UnderlyingType) : []],
            IgnoresCase = true,
            RejectsUnknownNames = Is((object)(contract.MissingMemberHandling ?? _serializer.MissingMemberHandling), "Error"),
            AddExtensionData = hasExtensionData ? (owner, unknown) => AddExtensionData(objectContract, owner, unknown) : null,
            OnDeserializing = Combine((object)contract.OnDeserializingCallbacks),
            OnDeserialized = Combine((object)contract.OnDeserializedCallbacks),
        };
    }

    private BodyMember Describe(object jsonProperty, object ownerContract)
    {
        dynamic property = jsonProperty;
        dynamic owner = ownerContract;
        object? required = property.IsRequiredSpecified ? property.Required : owner.ItemRequired;
        object? setter = property.Writable ? property.ValueProvider : null;
        return new BodyMember(
            (string)property.PropertyName,
            (string)(property.UnderlyingName ?? property.PropertyName),
            (Type)property.PropertyType,
            json => ReadMember(json, jsonProperty)
        )
        {
            Set = setter is null ? null : (target, value) => Call(setter, "IValueProvider", "SetValue", target, value),
            HasAppSetter = setter is not null && setter.GetType().Assembly != _library,
            IsIgnored = property.Ignored,

            // The serializer puts the value for an ignored member into the extension data.
            IsExtensionData = property.Ignored && owner.ExtensionDataSetter is not null,
            IsRequired = Is(required, "Always") || Is(required, "AllowNull"),
            RejectsNull = Is(required, "Always") || Is(required, "DisallowNull"),
            IgnoresNull = Is(
                (object)(property.NullValueHandling ?? owner.ItemNullValueHandling ?? _serializer.NullValueHandling),
                "Ignore"
            ),
            HasConverter =
                Reads((object?)property.Converter)
                || Reads((object?)property.ItemConverter)
                || property.TypeNameHandling is not null,
            IsPopulated = !Is((object)(property.ObjectCreationHandling ?? _serializer.ObjectCreationHandling), "Replace"),
        };
    }

    /// <summary>The contract does not say which member holds the extension data.</summary>
    private static IEnumerable<BodyMember> ExtensionDataOf(Type type) =>
        type.GetProperties()
            .Where(property =>
                property.CustomAttributes.Any(attribute =>
                    attribute.AttributeType.FullName == "Newtonsoft.Json.JsonExtensionDataAttribute"
                )
            )
            .Select(property => new BodyMember(property.Name, property.Name, property.PropertyType, _ => null)
            {
                IsExtensionData = true,
            });

    private object? ReadMember(JsonElement json, object jsonProperty)
    {
        dynamic property = jsonProperty;
        var serializer = CreateSerializer();
        var reader = CreateReader(json);
        if (property.Converter is { } converter && (bool)converter.CanRead)
        {
            reader.DateParseHandling = serializer.DateParseHandling;
            reader.DateTimeZoneHandling = serializer.DateTimeZoneHandling;
            reader.FloatParseHandling = serializer.FloatParseHandling;
            reader.Read();
            return converter.ReadJson(reader, (Type)property.PropertyType, (object?)null, serializer);
        }

        if (property.ItemConverter is not null)
        {
            ((IList)serializer.Converters).Insert(0, (object)property.ItemConverter);
        }

        serializer.TypeNameHandling = property.TypeNameHandling ?? serializer.TypeNameHandling;
        return serializer.Deserialize(reader, (Type)property.PropertyType);
    }

    private void AddExtensionData(object objectContract, object owner, IReadOnlyList<JsonProperty> unknown)
    {
        dynamic contract = objectContract;
        foreach (var member in unknown)
        {
            contract.ExtensionDataSetter(
                owner,
                member.Name,
                Read(member.Value, (Type?)contract.ExtensionDataValueType ?? typeof(object))
            );
        }
    }

    private Action<object>? Combine(object callbacks)
    {
        var all = Items(callbacks);
        return all.Count == 0 ? null : owner => all.ForEach(callback => ((dynamic)callback)(owner, _serializer.Context));
    }

    /// <summary>A serializer keeps the references that it has read, so each value gets a new one.</summary>
    private dynamic CreateSerializer() => _create.Invoke(null, [_settings])!;

    private dynamic CreateReader(JsonElement json) =>
        Activator.CreateInstance(_library.GetType("Newtonsoft.Json.JsonTextReader")!, new StringReader(json.GetRawText()))!;

    /// <summary>Calls a method through its interface, since the app's own class need not be public.</summary>
    private object? Call(object target, string contract, string method, params object?[] arguments) =>
        _library
            .GetType($"Newtonsoft.Json.Serialization.{contract}")!
            .GetMethod(method)!
            .Invoke(target, BindingFlags.DoNotWrapExceptions, binder: null, arguments, culture: null);
}
