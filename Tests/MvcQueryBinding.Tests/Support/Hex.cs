using System.Text.Json;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Tests.Support;

/// <summary>A number that JSON has in base 16, so that <c>10</c> shows who read it.</summary>
[JsonConverter(typeof(HexConverter))]
public readonly record struct Hex(int Number);

public sealed class HexConverter : JsonConverter<Hex>
{
    public override Hex Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        new(Convert.ToInt32(reader.GetString(), 16));

    public override void Write(Utf8JsonWriter writer, Hex value, JsonSerializerOptions options) =>
        writer.WriteStringValue($"{value.Number:x}");
}
