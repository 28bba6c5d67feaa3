using System.Text;
using System.Text.Json;

namespace MvcQueryBinding.Keys;

/// <summary>Recognises and parses JSON that was sent as a value, for the binders and for the writer that must predict them.</summary>
internal static class JsonText
{
    /// <summary>What JavaScript makes of an object that was put into a URL without being serialised.</summary>
    public const string StringifiedObject = "[object Object]";

    public static JsonElement EmptyObject { get; } = JsonDocument.Parse("{}").RootElement;

    public static bool StartsObject(string text) => text.AsSpan().TrimStart() is ['{', ..];

    /// <summary>Tells JSON from other text in braces, such as a GUID.</summary>
    public static bool MayBeObject(string text)
    {
        var trimmed = text.AsSpan().TrimStart();
        return trimmed is ['{', ..] && trimmed[1..].TrimStart() is ['"' or '}', ..];
    }

    public static bool StartsArray(string text) => text.AsSpan().TrimStart() is ['[', ..];

    /// <summary>A cheap test that spares ordinary text such as <c>[draft]</c> the exception of a failed parse.</summary>
    public static bool MayBeArray(string text)
    {
        var trimmed = text.AsSpan().Trim();
        if (trimmed is not ['[', .., ']'])
        {
            return false;
        }

        var items = trimmed[1..^1].TrimStart();
        return items.IsEmpty || StartsWithJsonValue(items);
    }

    public static bool IsArrayOfStrings(string text)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
        try
        {
            // The first token is the opening bracket.
            reader.Read();
            while (reader.Read())
            {
                if (reader.TokenType != JsonTokenType.String)
                {
                    break;
                }
            }

            return reader.TokenType == JsonTokenType.EndArray;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>Whether an object has a member with such a name. Malformed JSON is read as far as its first fault.</summary>
    public static bool HasMember(string text, Func<string, bool> isWanted)
    {
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text));
        try
        {
            while (reader.Read())
            {
                if (reader is { TokenType: JsonTokenType.PropertyName, CurrentDepth: 1 } && isWanted(reader.GetString()!))
                {
                    return true;
                }
            }

            return false;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            return false;
        }
    }

    /// <summary>Parses <paramref name="text"/> and subtracts the number of its values from <paramref name="valuesLeft"/>.</summary>
    public static JsonVerdict Parse(string text, int maxDepth, ref int valuesLeft, out JsonElement root) =>
        Parse(text, new JsonReaderOptions { MaxDepth = maxDepth }, ref valuesLeft, out root, out _);

    /// <summary>The same in another syntax. For malformed JSON, <paramref name="error"/> may say where the fault is.</summary>
    public static JsonVerdict Parse(
        string text,
        JsonReaderOptions syntax,
        ref int valuesLeft,
        out JsonElement root,
        out JsonException? error
    )
    {
        root = default;
        error = null;
        var bytes = Encoding.UTF8.GetBytes(text);
        try
        {
            var verdict = CheckLimits(bytes, syntax, valuesLeft, out var valueCount);
            if (verdict != JsonVerdict.Valid)
            {
                return verdict;
            }

            var reader = new Utf8JsonReader(bytes, syntax);
            root = JsonElement.ParseValue(ref reader);
            valuesLeft -= valueCount;
            return JsonVerdict.Valid;
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            error = exception as JsonException;
            return JsonVerdict.Malformed;
        }
    }

    private static bool StartsWithJsonValue(ReadOnlySpan<char> text)
    {
        if (text[0] is '"' or '[' or '{' or '-' || char.IsAsciiDigit(text[0]))
        {
            return true;
        }

        return text.StartsWith("true", StringComparison.Ordinal)
            || text.StartsWith("false", StringComparison.Ordinal)
            || text.StartsWith("null", StringComparison.Ordinal);
    }

    private static JsonVerdict CheckLimits(byte[] bytes, JsonReaderOptions syntax, int maxValues, out int valueCount)
    {
        // The reader allows one level more, so that too deep a value gets its own verdict and not the reader's exception.
        var reader = new Utf8JsonReader(bytes, syntax with { MaxDepth = syntax.MaxDepth + 1 });
        var previousTokenOpened = false;
        valueCount = 0;
        while (reader.Read())
        {
            var opens = reader.TokenType is JsonTokenType.StartObject or JsonTokenType.StartArray;
            if (opens && reader.CurrentDepth >= syntax.MaxDepth)
            {
                return JsonVerdict.TooDeep;
            }

            // Half a surrogate pair is legal JSON but throws when it is read. It is read here, where Parse catches that.
            if (reader.ValueIsEscaped)
            {
                reader.GetString();
            }

            // An empty container counts as one value, as "a=" would.
            var closes = reader.TokenType is JsonTokenType.EndObject or JsonTokenType.EndArray;
            var isEmptyContainer = closes && previousTokenOpened;
            var isSingleValue = !opens && !closes && reader.TokenType != JsonTokenType.PropertyName;
            if (isEmptyContainer || isSingleValue)
            {
                valueCount++;
                if (valueCount > maxValues)
                {
                    return JsonVerdict.TooManyValues;
                }
            }

            previousTokenOpened = opens;
        }

        return JsonVerdict.Valid;
    }
}
