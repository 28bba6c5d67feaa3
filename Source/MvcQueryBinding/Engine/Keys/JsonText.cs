using System.Text;
using System.Text.Json;

namespace MvcQueryBinding.Keys;

internal enum JsonVerdict
{
    Valid,
    Malformed,
    TooDeep,
    TooManyValues,
}

/// <summary>Reads JSON text that was sent as a value.</summary>
internal static class JsonText
{
    /// <summary>What JavaScript makes of an object that was put into a URL without being serialised.</summary>
    public const string StringifiedObject = "[object Object]";

    public static bool StartsObject(string text) => text.AsSpan().TrimStart() is ['{', ..];

    /// <summary>Tells JSON from other text in braces, such as a GUID.</summary>
    public static bool MayBeObject(string text) =>
        text.AsSpan().TrimStart() is ['{', .. var inside] && inside.TrimStart() is ['"' or '}', ..];

    public static bool StartsArray(string text) =>
        text is not [> ' ' and < '\u0080' and not '[', ..] && text.AsSpan().TrimStart() is ['[', ..];

    /// <summary>A cheap test that spares ordinary text such as <c>[draft]</c> the exception of a failed parse.</summary>
    public static bool MayBeArray(string text) =>
        text.AsSpan().Trim() is ['[', .. var inside, ']']
        && inside.TrimStart()
            is []
                or ['"' or '[' or '{' or '-' or (>= '0' and <= '9'), ..]
                or ['t', 'r', 'u', 'e', ..]
                or ['f', 'a', 'l', 's', 'e', ..]
                or ['n', 'u', 'l', 'l', ..];

    public static bool IsArrayOfStrings(string text)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
        try
        {
            reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.String) { }

            return reader.TokenType == JsonTokenType.EndArray;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Parses <paramref name="text"/> and takes its values out of <paramref name="valuesLeft"/>.</summary>
    public static JsonVerdict Parse(string text, int maxDepth, ref int valuesLeft, out JsonElement root)
    {
        root = default;
        var bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            var verdict = Measure(bytes, maxDepth, valuesLeft, out var values);
            if (verdict == JsonVerdict.Valid)
            {
                var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = maxDepth });
                root = JsonElement.ParseValue(ref reader);
                valuesLeft -= values;
            }

            return verdict;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return JsonVerdict.Malformed;
        }
    }

    private static JsonVerdict Measure(byte[] bytes, int maxDepth, int maxValues, out int values)
    {
        var reader = new Utf8JsonReader(bytes, new JsonReaderOptions { MaxDepth = maxDepth + 1 });
        var justOpened = false;
        values = 0;
        while (reader.Read())
        {
            var opens = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
            if (opens && reader.CurrentDepth >= maxDepth)
            {
                return JsonVerdict.TooDeep;
            }

            // Half a surrogate pair is legal JSON but throws when it is read, so it is read here, under the catch.
            if (reader.ValueIsEscaped)
            {
                reader.GetString();
            }

            // An empty container counts as one value, as "a=" would.
            var closes = reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray;
            var isValue = closes ? justOpened : !opens && reader.TokenType != JsonTokenType.PropertyName;
            if (isValue && ++values > maxValues)
            {
                return JsonVerdict.TooManyValues;
            }

            justOpened = opens;
        }

        return JsonVerdict.Valid;
    }
}
