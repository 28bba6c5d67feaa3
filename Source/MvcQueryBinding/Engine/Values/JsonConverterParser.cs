using System.Globalization;
using System.Text.Json;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads one text through the app's JSON converter, so that it means in a query what it means in a body.</summary>
/// <param name="options">Have the converter.</param>
/// <param name="usual">Gets the text that the converter refuses, so that what bound without the converter still does.</param>
internal sealed class JsonConverterParser<T>(JsonSerializerOptions options, ValueParser? usual) : ValueParser<T>
{
    public override CommaRule Commas => usual?.Commas ?? CommaRule.WholeValueFirst;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        // A query does not say whether 10 is a string or a number, so the converter is offered both.
        var asString = $"\"{JsonEncodedText.Encode(WithoutLoneSurrogates(text))}\"";
        if (TryRead(asString, out value, ref problem) || (IsNumberOrBoolean(text) && TryRead(text, out value, ref problem)))
        {
            problem = null;
            return true;
        }

        return usual is not null && usual.As<T>().TryParse(text, origin, culture, out value, ref problem);
    }

    public override string Format(object value)
    {
        var json = JsonSerializer.SerializeToElement((T)value, options);
        return json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText();
    }

    private static byte[] WithoutLoneSurrogates(string text) => System.Text.Encoding.UTF8.GetBytes(text);

    private static bool IsNumberOrBoolean(string text) => text is "true" or "false" or ['-' or (>= '0' and <= '9'), ..];

    private bool TryRead(string json, out T value, ref object? problem)
    {
        try
        {
            value = JsonSerializer.Deserialize<T>(json, options)!;
            problem = value is null ? NullResult.Instance : null;
            return value is not null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A JsonException is how a converter refuses a value, and is no fault to be logged.
            value = default!;
            problem = exception is JsonException ? null : exception;
            return false;
        }
    }
}
