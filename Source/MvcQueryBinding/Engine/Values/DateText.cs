using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>
/// Reads and writes <see cref="DateTime"/>, <see cref="DateTimeOffset"/>, <see cref="DateOnly"/> and <see cref="TimeOnly"/>,
/// for <see cref="DateParser{T}"/>.
/// </summary>
/// <param name="type">One of those four types.</param>
/// <param name="format">The format that <see cref="DateFormatAttribute"/> declares, if any.</param>
internal sealed class DateText(Type type, string? format)
{
    private const string IsoDayFormat = "yyyy-MM-dd";

    public static bool Reads(Type type) =>
        type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly) || type == typeof(TimeOnly);

    /// <summary>The boxed value, or null and perhaps a hint.</summary>
    public object? Read(string text, Origin origin, CultureInfo culture, out Message? hint)
    {
        text = text.Trim();
        if (format is not null)
        {
            hint = Messages.UseFormat.With(format);
            return ParseExact(text, format) ?? ParseIso(text, ref hint);
        }

        // Only a form, or a provider that may be serving one, has a culture that says whether the day or the month comes first.
        var hasCulture = origin is Origin.Form or Origin.App;
        if (!hasCulture && IsDottedDate(text))
        {
            hint = Messages.AmbiguousDate;
            return null;
        }

        // Perf: the usual date is read several times faster by hand than by the general parser.
        hint = null;
        if (TryParseIsoDay(text, culture, out var day))
        {
            return day;
        }

        return ParseAsMvcDoes(type, RestorePlusSign(text), culture)
            ?? ParseClientFormat(text)
            ?? ParseMidnightAsDay(text, ref hint);
    }

    public string Write(object value)
    {
        var formattable = (IFormattable)value;
        if (format is not null)
        {
            // A declared format that would lose part of the value, such as its seconds, gives way to ISO 8601.
            var text = formattable.ToString(format, CultureInfo.InvariantCulture);
            if (value.Equals(ParseExact(text, format)))
            {
                return text;
            }
        }

        var isoFormat = value switch
        {
            DateOnly => IsoDayFormat,
            TimeOnly => "HH:mm:ss.FFFFFFF",
            _ => "yyyy-MM-ddTHH:mm:ss.FFFFFFFK",
        };
        return formattable.ToString(isoFormat, CultureInfo.InvariantCulture);
    }

    /// <summary>Puts back the plus sign of an offset, which arrives as a space if the client did not escape it.</summary>
    private static string RestorePlusSign(string text)
    {
        if (!text.Contains(' '))
        {
            return text;
        }

        var match = TextPatterns.SpacedOffset().Match(text);
        return match.Success ? $"{match.Groups["time"]}+{match.Groups["offset"]}" : text;
    }

    private static bool IsValidDay(long year, long month, long day) =>
        year >= 1 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth((int)year, (int)month);

    private bool IsDottedDate(string text)
    {
        if (type == typeof(TimeOnly))
        {
            return false;
        }

        return TextPatterns.DottedDate().IsMatch(text);
    }

    private bool IsIso(string text)
    {
        if (type == typeof(TimeOnly))
        {
            return text is [_, _, ':', _, _, ':', ..];
        }

        return TextPatterns.IsoDate().IsMatch(text);
    }

    // Besides a declared format only ISO 8601 is safe: with dd/MM/yyyy, 03/25/2024 must not become March.
    private object? ParseIso(string text, ref Message? hint)
    {
        if (!IsIso(text))
        {
            return null;
        }

        return ParseAsMvcDoes(type, RestorePlusSign(text), CultureInfo.InvariantCulture) ?? ParseMidnightAsDay(text, ref hint);
    }

    private bool TryParseIsoDay(ReadOnlySpan<char> text, CultureInfo culture, out DateOnly date)
    {
        date = default;
        if (type != typeof(DateOnly))
        {
            return false;
        }

        // In a culture with another calendar, the same digits are another day.
        var isGregorian =
            ReferenceEquals(culture, CultureInfo.InvariantCulture) || culture.DateTimeFormat.Calendar is GregorianCalendar;
        if (!isGregorian || text is not [_, _, _, _, '-', _, _, '-', _, _])
        {
            return false;
        }

        if (!Digits.TryParse(text[..4], out var year) || !Digits.TryParse(text[5..7], out var month))
        {
            return false;
        }

        if (!Digits.TryParse(text[8..], out var day) || !IsValidDay(year, month, day))
        {
            return false;
        }

        date = new DateOnly((int)year, (int)month, (int)day);
        return true;
    }

    public static object? ParseAsMvcDoes(Type type, string text, CultureInfo culture)
    {
        if (type == typeof(DateTime))
        {
            const DateTimeStyles Styles = DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AdjustToUniversal;
            return DateTime.TryParse(text, culture, Styles, out var dateTime) ? dateTime : null;
        }

        if (type == typeof(DateTimeOffset))
        {
            return DateTimeOffset.TryParse(text, culture, out var instant) ? instant : null;
        }

        if (type == typeof(DateOnly))
        {
            return DateOnly.TryParse(text, culture, out var day) ? day : null;
        }

        return TimeOnly.TryParse(text, culture, out var time) ? time : null;
    }

    /// <summary>Reads the formats that clients send and MVC rejects: JavaScript's <c>Date.toString()</c>, and <c>20240501</c>.</summary>
    private object? ParseClientFormat(string text)
    {
        if (type == typeof(TimeOnly))
        {
            return null;
        }

        var match = TextPatterns.JavaScriptDate().Match(text);
        if (!match.Success)
        {
            return ParseExact(text, "yyyyMMdd");
        }

        var day = match.Groups["day"].Value;
        if (type == typeof(DateOnly))
        {
            return ParseExact(day, "MMM dd yyyy");
        }

        var offset = match.Groups["offset"].Value.Replace(' ', '+');
        return ParseExact($"{day} {match.Groups["time"]} {offset}", "MMM dd yyyy HH:mm:ss zzz");
    }

    /// <summary>A date picker sends its day as an instant. Unless that is midnight, it may have been shifted to another day.</summary>
    private DateOnly? ParseMidnightAsDay(string text, ref Message? hint)
    {
        if (type != typeof(DateOnly) || !IsIso(text) || !text.Contains('T'))
        {
            return null;
        }

        hint ??= Messages.UseFormat.With(IsoDayFormat);
        if (!DateTimeOffset.TryParse(RestorePlusSign(text), CultureInfo.InvariantCulture, out var instant))
        {
            return null;
        }

        return instant.TimeOfDay == TimeSpan.Zero ? DateOnly.FromDateTime(instant.DateTime) : null;
    }

    private object? ParseExact(string text, string pattern)
    {
        var culture = CultureInfo.InvariantCulture;
        if (type == typeof(DateTime))
        {
            return DateTime.TryParseExact(text, pattern, culture, DateTimeStyles.AdjustToUniversal, out var parsed)
                ? parsed
                : null;
        }

        if (type == typeof(DateTimeOffset))
        {
            return DateTimeOffset.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var instant) ? instant : null;
        }

        if (type == typeof(DateOnly))
        {
            return DateOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var day) ? day : null;
        }

        return TimeOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var time) ? time : null;
    }
}
