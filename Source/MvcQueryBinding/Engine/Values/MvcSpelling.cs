using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>
/// Gives ModelState a raw value that MVC's HTML helpers understand, since they read it before they read the model. For
/// <c>gift=on</c> that is <c>true</c>, and for <c>state=BACK_ORDER</c> it is <c>BackOrder</c>. Text that MVC itself accepts stays as it is.
/// </summary>
internal sealed class MvcSpelling(Type type, ValueParser parser, bool isBuiltIn)
{
    private readonly HashSet<string> _enumNames = type.IsEnum && isBuiltIn ? [.. Enum.GetNames(type)] : [];
    private readonly bool _readsIsoDates = isBuiltIn && DateText.Reads(type);

    /// <summary>Null if the parser accepts nothing that needs another spelling.</summary>
    /// <param name="type">The type of the values.</param>
    /// <param name="parser">Reads them.</param>
    /// <param name="isBuiltIn">Whether the app has given the type no parser, JSON converter or format.</param>
    public static MvcSpelling? For(Type type, ValueParser parser, bool isBuiltIn)
    {
        var hasOtherSpellings =
            type == typeof(bool)
            || type.IsEnum
            || type == typeof(TimeSpan)
            || DateText.Reads(type)
            || (IsNumber(type) && !isBuiltIn);
        return hasOtherSpellings && !ValueParsers.HasAppConverter(type) ? new(type, parser, isBuiltIn) : null;
    }

    /// <summary>Returns <paramref name="text"/> itself if it needs no change. Null makes a helper show the model's value.</summary>
    public string? Of(string text, Pair pair, string key)
    {
        if (_enumNames.Contains(text) || (_readsIsoDates && IsPlainIsoDate(text)) || string.IsNullOrWhiteSpace(text))
        {
            return text;
        }

        // Rejected text stays in its input to be corrected, but a checkbox throws on it.
        if (parser.Read(text, pair.Origin, pair.Culture) is not { } value)
        {
            return type == typeof(bool) ? null : text;
        }

        // MVC would not have found states[]=NEW, so there even the letter case is ours to correct.
        var isFoundByMvc =
            !type.IsEnum
            || pair.Origin != Origin.Query
            || (Segment.SameName(pair.Key, key) && (text == pair.Value || !pair.Value.Contains(',')));
        return isFoundByMvc && value.Equals(ReadAsMvcDoes(text, pair.Culture)) ? text : Write(value);
    }

    private static bool IsNumber(Type type) => Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    // Only the helper knows whether its input wants a date alone or with the time, and in which culture a number is shown.
    private static string? Write(object value) =>
        value switch
        {
            bool isOn => isOn ? "true" : "false",
            Enum or TimeSpan => value.ToString(),
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            _ => null,
        };

    private bool IsPlainIsoDate(string text) =>
        text is [_, _, _, _, '-', _, _, '-', _, _, ..] && !text.Contains(' ') && (text.Length == 10 || type != typeof(DateOnly));

    private object? ReadAsMvcDoes(string text, CultureInfo culture)
    {
        if (type.IsEnum)
        {
            return Enum.TryParse(type, text, ignoreCase: true, out var member) ? member : null;
        }

        if (type == typeof(bool))
        {
            return bool.TryParse(text, out var isOn) ? isOn : null;
        }

        if (type == typeof(TimeSpan))
        {
            return TimeSpan.TryParse(text, culture, out var span) ? span : null;
        }

        return DateText.Reads(type)
            ? DateText.ParseAsMvcDoes(type, text, culture)
            : ValueParsers.For(type, dateFormat: null, trimsStrings: false).Read(text, Origin.App, culture);
    }
}
