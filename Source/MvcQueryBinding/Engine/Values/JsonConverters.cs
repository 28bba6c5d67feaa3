using System.Buffers;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace MvcQueryBinding.Values;

/// <summary>Finds out whether the app has a <see cref="JsonConverter"/> that reads a type from a single value.</summary>
internal static class JsonConverters
{
    /// <summary>Null if it has none.</summary>
    /// <param name="type">The type.</param>
    /// <param name="json">MVC's JSON options.</param>
    /// <param name="usual">The parser that the type has otherwise, if any.</param>
    public static ValueParser? ParserFor(Type type, JsonSerializerOptions json, ValueParser? usual)
    {
        if (type == typeof(object) || !HasAppConverter(type, json))
        {
            return null;
        }

        var options = new JsonSerializerOptions(json) { TypeInfoResolver = new DefaultJsonTypeInfoResolver() };
        if (usual is null && WritesContainer(type, options))
        {
            return null;
        }

        return (ValueParser)Activator.CreateInstance(typeof(JsonConverterParser<>).MakeGenericType(type), options, usual)!;
    }

    // The framework's own converters, such as the one for enum names, read nothing that our parsers do not.
    private static bool HasAppConverter(Type type, JsonSerializerOptions json)
    {
        var attribute = type.GetCustomAttribute<JsonConverterAttribute>(inherit: false);
        var converterType = json.Converters.FirstOrDefault(converter => converter.CanConvert(type))?.GetType()
            ?? attribute?.ConverterType
            ?? attribute?.GetType();
        return converterType is not null && converterType.Assembly != typeof(JsonConverter).Assembly;
    }

    /// <summary>A converter that writes an object or an array is for a model, whose members keep their keys.</summary>
    private static bool WritesContainer(Type type, JsonSerializerOptions options)
    {
        if (type.IsAbstract)
        {
            return type.IsInterface || type.IsDefined(typeof(JsonDerivedTypeAttribute), inherit: false);
        }

        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            try
            {
                JsonSerializer.Serialize(writer, RuntimeHelpers.GetUninitializedObject(type), type, options);
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                // The converter may well fail on an object without values. What it wrote until then is enough.
            }
        }

        return buffer.WrittenSpan is [(byte)'{' or (byte)'[', ..];
    }
}
