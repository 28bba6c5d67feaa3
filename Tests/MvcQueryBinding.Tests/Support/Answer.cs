using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.Support;

[ShouldlyMethods]
public sealed record Answer(int Status, string Text)
{
    public JsonNode Body => JsonNode.Parse(Text);

    public Answer WithoutTraceId() => this with { Text = Text.Split(",\"traceId\"")[0] };

    public void ShouldBeJson(string expected)
    {
        Status.ShouldBe(200, Text);
        Json.Sorted(Body).ShouldBe(Json.Sorted(JsonNode.Parse(expected)));
    }

    /// <summary>A 400 with an error whose key starts so (<c>*</c> for any) and whose message has these words.</summary>
    public void ShouldRefuse(string key, string words = "")
    {
        Status.ShouldBe(400, Text);
        Body["errors"]
            .AsObject()
            .Where(entry => key == "*" || entry.Key.StartsWith(key, StringComparison.OrdinalIgnoreCase))
            .SelectMany(entry => entry.Value.AsArray(), (_, message) => (string)message)
            .ShouldContain(message => message.Contains(words, StringComparison.OrdinalIgnoreCase), Text);
    }
}
