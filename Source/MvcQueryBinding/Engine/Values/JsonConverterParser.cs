using System.Globalization;
using System.Text.Json;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads one text through the app's JSON converter, so that it means in a query what it means in a body.</summary>
/// <param name="options">Have the converter.</param>
/// <param name="usual">Gets the text that the converter rejects, so that what bound without the converter still does.</param>
internal sealed class JsonConverterParser<T>(JsonSerializerOptions options, ValueParser? usual) : ValueParser<T>
{
    public override CommaRule Commas => usual?.Commas ?? CommaRule.WholeValueFirst;

    public override bool IsJsonConverter => true;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var parser = usual?.As<T>();
        if (parser is null)
        {
            return TryConvert(text, out value, ref problem);
        }

        // A converter knows nothing of cultures, so it would read a German form's 1.500 as 1.5, and 01.02.2024 as a day in January.
        var hasCulture = !culture.Equals(CultureInfo.InvariantCulture);
        if (hasCulture && DateText.Reads(typeof(T)) && parser.TryParse(text, origin, culture, out value, ref problem))
        {
            return true;
        }

        if (hasCulture && parser.Commas == CommaRule.MayBeDecimalMark && DigitGroups.LooksLikeNumber(text))
        {
            return parser.TryParse(text, origin, culture, out value, ref problem)
                && TryParse(parser.Format(value!), origin, CultureInfo.InvariantCulture, out value, ref problem);
        }

        var isConverted = TryConvert(text, out value, ref problem) && !IsUndefinedEnum(value);
        return isConverted || parser.TryParse(text, origin, culture, out value, ref problem);
    }

    public override string Format(object value)
    {
        var json = JsonSerializer.SerializeToElement((T)value, options);
        return json.ValueKind == JsonValueKind.String ? json.GetString()! : json.GetRawText();
    }

    private static byte[] WithoutLoneSurrogates(string text) => System.Text.Encoding.UTF8.GetBytes(text);

    private static bool IsNumberOrBoolean(string text) => text is "true" or "false" or ['-' or (>= '0' and <= '9'), ..];

    private bool IsUndefinedEnum(T value) => value is Enum && usual?.Enum is not null && usual.Read(usual.Format(value)) is null;

    private bool TryConvert(string text, out T value, ref object? problem)
    {
        // A query does not say whether 10 is a string or a number, so the converter is offered both.
        var asString = $"\"{JsonEncodedText.Encode(WithoutLoneSurrogates(text))}\"";
        return TryRead(asString, out value, ref problem) || (IsNumberOrBoolean(text) && TryRead(text, out value, ref problem));
    }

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
            // A JsonException is how a converter rejects a value, and is no fault to be logged.
            value = default!;
            problem = exception is JsonException ? null : exception;
            return false;
        }
    }
}
