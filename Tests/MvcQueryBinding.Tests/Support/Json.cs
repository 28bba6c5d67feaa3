using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace MvcQueryBinding.Tests.Support;

/// <summary>Models are compared as JSON, which is blind to their shape.</summary>
public static class Json
{
    public static JsonSerializerOptions Options { get; } = Configure(new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase });

    public static JsonSerializerOptions Readable { get; } = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.MaxDepth = 256;
        options.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.Converters.Add(new JsonStringEnumConverter());
        return options;
    }

    public static string Of(object? model) => Sorted(JsonSerializer.SerializeToNode(model, Options));

    /// <summary>JSON with its members in order and its numbers spelled one way.</summary>
    public static string Sorted(JsonNode? node) =>
        node switch
        {
            null => "null",
            JsonObject members =>
                $"{{{string.Join(',', members.OrderBy(member => member.Key, StringComparer.Ordinal).Select(member => $"{JsonSerializer.Serialize(member.Key)}:{Sorted(member.Value)}"))}}}",
            JsonArray items => $"[{string.Join(',', items.Select(Sorted))}]",
            _ when node.GetValueKind() == JsonValueKind.Number => double.Parse(node.ToJsonString(), CultureInfo.InvariantCulture)
                .ToString(CultureInfo.InvariantCulture),
            _ when node.GetValueKind() == JsonValueKind.String => JsonSerializer.Serialize(
                JsonSerializer.Deserialize<string>(node.ToJsonString())
            ),
            _ => node.ToJsonString(),
        };
}
