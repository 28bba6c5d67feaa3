using System.Globalization;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using N = Newtonsoft.Json;

namespace MvcQueryBinding.Tests.BodyComparison;

// What apps give their serializers. The generated models use these.

[AttributeUsage(AttributeTargets.Property)]
public sealed class HiddenByContractAttribute : Attribute;

[AttributeUsage(AttributeTargets.Property)]
public sealed class DoubledByContractAttribute : Attribute;

public class Extent
{
    public int Width { get; set; }
    public int Height { get; set; }
}

[JsonConverter(typeof(SpotText)), N.JsonConverter(typeof(NewtonsoftSpotText))]
public record Spot(int X, int Y)
{
    public static Spot Read(string text) =>
        text.Split(' ') is [var x, var y]
            ? new(int.Parse(x, CultureInfo.InvariantCulture), int.Parse(y, CultureInfo.InvariantCulture))
            : null;
}

public sealed class SpotText : JsonConverter<Spot>
{
    public override Spot Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Spot.Read(reader.GetString()) ?? throw new JsonException("No point.");

    public override void Write(Utf8JsonWriter writer, Spot value, JsonSerializerOptions options) =>
        writer.WriteStringValue($"{value.X} {value.Y}");
}

public sealed class Cents : JsonConverter<decimal>
{
    public override decimal Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<decimal>(ref reader, options) / 100;

    public override void Write(Utf8JsonWriter writer, decimal value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value * 100);
}

public sealed class NewtonsoftSpotText : N.JsonConverter<Spot>
{
    public override Spot ReadJson(
        N.JsonReader reader,
        Type objectType,
        Spot existingValue,
        bool hasExistingValue,
        N.JsonSerializer serializer
    ) => Spot.Read((string)reader.Value) ?? throw new N.JsonSerializationException("No point.");

    public override void WriteJson(N.JsonWriter writer, Spot value, N.JsonSerializer serializer) =>
        writer.WriteValue($"{value.X} {value.Y}");
}

public sealed class NewtonsoftCents : N.JsonConverter<decimal>
{
    public override decimal ReadJson(
        N.JsonReader reader,
        Type objectType,
        decimal existingValue,
        bool hasExistingValue,
        N.JsonSerializer serializer
    ) => reader.Value is long cents ? cents / 100m : throw new N.JsonSerializationException("No cents.");

    public override void WriteJson(N.JsonWriter writer, decimal value, N.JsonSerializer serializer) =>
        writer.WriteValue(value * 100);
}

internal static class Callbacks
{
    public const string Members = """
        private string _calls = "";
        void IJsonOnDeserializing.OnDeserializing() => _calls += "before ";
        void IJsonOnDeserialized.OnDeserialized() => _calls += "after";
        [System.Runtime.Serialization.OnDeserializing] internal void Before(System.Runtime.Serialization.StreamingContext _) => _calls += "before ";
        [System.Runtime.Serialization.OnDeserialized] internal void After(System.Runtime.Serialization.StreamingContext _) => _calls += "after";
        """;
}

/// <summary>Changes contracts in code, for both serializers, as the two attributes above ask.</summary>
internal sealed class OwnContracts : N.Serialization.DefaultContractResolver
{
    public static void Modify(JsonTypeInfo contract)
    {
        foreach (var property in contract.Properties.ToArray())
        {
            if (property.AttributeProvider?.IsDefined(typeof(DoubledByContractAttribute), inherit: false) == true)
            {
                var set = property.Set;
                property.Set = (owner, value) => set(owner, (int)value * 2);
            }

            // A record's constructor needs its property.
            if (
                property.AttributeProvider?.IsDefined(typeof(HiddenByContractAttribute), inherit: false) == true
                && contract.CreateObject is not null
            )
            {
                contract.Properties.Remove(property);
            }
        }
    }

    protected override N.Serialization.JsonProperty CreateProperty(MemberInfo member, N.MemberSerialization memberSerialization)
    {
        var property = base.CreateProperty(member, memberSerialization);
        property.Ignored |=
            member.IsDefined(typeof(HiddenByContractAttribute)) && member.DeclaringType.GetConstructor([]) is not null;
        return property;
    }
}
