using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.Properties;

/// <summary>Spells a model as some client might, and chooses anew at every level.</summary>
public sealed class RandomSpeller(int seed)
{
    private readonly Random _random = new(seed);
    private readonly List<string> _pairs = [];

    public string Spell(JsonNode model)
    {
        var prefix = _random.Next(5) == 0 ? "search" : "";
        foreach (var (name, value) in model.AsObject())
        {
            Add(prefix == "" ? AnyCase(name) : Member(prefix, name), name, value);
        }

        return string.Join('&', _pairs);
    }

    private void Add(string key, string name, JsonNode? value)
    {
        var isMap = name is "meta" or "bins";
        switch (value)
        {
            case null:
                Pair(key, _random.Next(2) == 0 ? "" : "null");
                break;
            case JsonValue:
                Pair(key, Encode(value.ToString()));
                break;
            case JsonArray { Count: > 0 } items when _random.Next(6) > 0:
                AddList(key, name, items);
                break;
            case JsonObject { Count: > 0 } members
                when _random.Next(6) > 0 && !(isMap && members.Any(member => member.Key.Contains(']'))):
                foreach (var (child, inner) in members)
                {
                    Add(isMap ? $"{key}[{child}]" : Member(key, child), isMap ? "" : child, inner);
                }

                break;
            default:
                Pair(key, Encode(value.ToJsonString()));
                break;
        }
    }

    private void AddList(string key, string name, JsonArray items)
    {
        var isFlat = items[0] is JsonValue;
        var isText = name is "tags" or "notes";
        var texts = items.Select(item => item.ToString()).ToArray();
        var style = _random.Next(5);
        if (style == 0 && isFlat && texts.All(text => text == text.Trim()) && !texts[0].StartsWith('['))
        {
            Pair(key, string.Join(isText || _random.Next(2) == 0 ? "," : "%2C", texts.Select(Encode)));
        }
        else if (style == 1 && !(isText && texts is [var only] && only.TrimStart().StartsWith('[')) && items[0] is not JsonArray)
        {
            _pairs.AddRange(items.Select(item => $"{EncodeKey(key)}={Encode(isFlat ? item.ToString() : item.ToJsonString())}"));
        }
        else if (style == 2 && isFlat)
        {
            Array.ForEach(texts, text => Pair($"{key}[]", Encode(text)));
        }
        else
        {
            // With gaps, and back to front.
            var step = _random.Next(1, 50);
            for (var i = items.Count - 1; i >= 0; i--)
            {
                Add(_random.Next(2) == 0 ? $"{key}[{i * step}]" : $"{key}.{i * step}", "", items[i]);
            }
        }
    }

    private string Member(string key, string name) => _random.Next(2) == 0 ? $"{key}.{AnyCase(name)}" : $"{key}[{AnyCase(name)}]";

    private string AnyCase(string name) => _random.Next(3) == 0 ? name.ToUpperInvariant() : name;

    private string Encode(string text) =>
        _random.Next(2) == 0
            ? Uri.EscapeDataString(text)
            : Uri.EscapeDataString(text).Replace("%20", "+", StringComparison.Ordinal);

    private string EncodeKey(string key) =>
        _random.Next(2) == 0
            ? Encode(key)
            : Encode(key).Replace("%5B", "[", StringComparison.Ordinal).Replace("%5D", "]", StringComparison.Ordinal);

    private void Pair(string key, string encodedValue) => _pairs.Add($"{EncodeKey(key)}={encodedValue}");
}
