using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.OpenApi;

/// <summary>Finds things in a generated document. Each path in these tests has one operation.</summary>
public static class DocumentReading
{
    public static string[] Paths(this JsonNode document) => [.. document["paths"].AsObject().Select(path => path.Key)];

    public static JsonNode Operation(this JsonNode document, string path)
    {
        var item = document["paths"][path].ShouldNotBeNull(string.Join(' ', document.Paths()));
        return item["get"] ?? item["post"];
    }

    public static JsonArray Parameters(this JsonNode document, string path) =>
        document.Operation(path)["parameters"]?.AsArray() ?? [];

    public static string Names(this JsonNode document, string path) =>
        string.Join(' ', document.Parameters(path).Select(parameter => parameter["name"]));

    public static JsonNode Parameter(this JsonNode document, string path, string name) =>
        document.Parameters(path).SingleOrDefault(one => (string)one["name"] == name).ShouldNotBeNull(document.Names(path));

    public static JsonNode Body(this JsonNode document, string path) =>
        document.Operation(path)["requestBody"]["content"]["application/json"]["schema"];

    /// <summary>The schema behind a reference, and behind the alternative that allows null.</summary>
    public static JsonNode Resolve(this JsonNode document, JsonNode schema)
    {
        if (schema["oneOf"] is JsonArray alternatives)
        {
            return document.Resolve(alternatives[^1]);
        }

        return schema["$ref"] is { } reference ? document["components"]["schemas"][$"{reference}".Split('/')[^1]] : schema;
    }

    public static string Members(this JsonNode document, JsonNode schema) =>
        string.Join(' ', document.Resolve(schema)["properties"].AsObject().Select(member => member.Key));
}
