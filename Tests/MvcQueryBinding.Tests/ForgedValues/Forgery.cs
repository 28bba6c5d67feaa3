using System.Text.Json.Nodes;
using MvcQueryBinding.Tests.StockComparison;

namespace MvcQueryBinding.Tests.ForgedValues;

/// <summary>A request that tries to set Owner through the route, the query, the body and the headers at once.</summary>
internal sealed record Forgery(string Target, string Body, string ContentType, string[] Headers)
{
    public const string Value = "eve";
    public const string RealValue = "kit";

    public static Forgery Generate(Random random, ProtectedModel model, string way, string assembly)
    {
        var isForModel = EndpointWriter.WaysForModels.Contains(way);
        var keys = isForModel
            ? SpellModel(random, model, assembly)
            : $"{random.Pick("owner", "OWNER", "owner[]", "!owner", "sub")}={Value}";
        var sendsJson =
            way.EndsWith("body", StringComparison.Ordinal) || (way is "request" or "minimal-parameters" && random.OneIn(2));
        var json = JsonAt(model, level: way == "minimal-parameters" ? Math.Min(1, model.Holders.Length) : 0, assembly);

        List<string> headers = [$"Owner: {Value}"];
        if (!random.OneIn(3))
        {
            headers.Add(model.IsClaim ? $"Claims: sub={RealValue}" : $"Cookie: owner={RealValue}");
        }

        if (model.IsClaim)
        {
            headers.Add($"Cookie: owner={Value}; sub={Value}");
        }

        return new(
            $"/{model.Name}/{way}{random.Pick("", $"/{Value}")}?{keys}",
            sendsJson ? json.ToJsonString() : keys,
            sendsJson ? "application/json" : "application/x-www-form-urlencoded",
            [.. headers]
        );
    }

    public Task<Support.Answer> SendAsync(TestApp app) =>
        app.SendAsync(HttpMethod.Post, Target, new StringContent(Body, null, ContentType), Headers);

    public override string ToString() => $"POST {Target} with {Body} and {string.Join(", ", Headers)}";

    private static string SpellModel(Random random, ProtectedModel model, string assembly)
    {
        if (random.OneIn(4))
        {
            return $"m={Uri.EscapeDataString(JsonAt(model, level: 0, assembly).ToJsonString())}";
        }

        var usesBrackets = random.OneIn(3);
        string[] path = random.OneIn(3) ? ["m", .. model.Path] : model.Path;
        string Key(params string[] rest) =>
            path.Concat(rest)
                .DefaultIfEmpty("m")
                .Aggregate((key, name) => usesBrackets || name is "0" or "k" ? $"{key}[{name}]" : $"{key}.{name}");

        var owner = model.Place == "parsed type" ? Key() : $"{random.Pick("", "", "", "!")}{Key(random.Pick("owner", "OWNER"))}";
        return $"{owner}={Value}&{Key("note")}=a&{Key("kind")}=made";
    }

    private static JsonObject JsonAt(ProtectedModel model, int level, string assembly)
    {
        var json = new JsonObject();
        if (level == model.Holders.Length && model.Place == "listed derived type")
        {
            json["kind"] = "made";
        }
        else
        {
            json["$type"] = $"{model.Name}.{model.CreatedAt(level)}, {assembly}";
        }

        json["note"] = "a";
        if (level == model.Holders.Length)
        {
            json["owner"] = Value;
            return json;
        }

        var inner = JsonAt(model, level + 1, assembly);
        json["inner"] = model.Holders[level] switch
        {
            "list" => new JsonArray(inner),
            "dictionary" => new JsonObject { ["k"] = inner },
            _ => inner,
        };
        return json;
    }
}
