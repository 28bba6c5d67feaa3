using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads <see cref="DateTime"/>, <see cref="DateTimeOffset"/>, <see cref="DateOnly"/> and <see cref="TimeOnly"/>.</summary>
internal sealed class DateText(Type type, string? format)
{
    private const string IsoDayFormat = "yyyy-MM-dd";
    private const DateTimeStyles Spaces = DateTimeStyles.AllowWhiteSpaces;

    public static bool Reads(Type type) =>
        type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(DateOnly) || type == typeof(TimeOnly);

    /// <summary>The boxed value, or null and perhaps a hint.</summary>
    public object? Read(string text, Origin origin, CultureInfo culture, out Message? hint)
    {
        text = text.Trim();
        if (format is not null)
        {
            // Besides the declared format only ISO 8601 is safe: with dd/MM/yyyy, 03/25/2024 must not become March.
            hint = Messages.UseFormat.With(format);
            return Exact(text, format)
                ?? (IsIso(text) ? Loose(text, CultureInfo.InvariantCulture) ?? Midnight(text, ref hint) : null);
        }

        hint = origin is not (Origin.Form or Origin.App) && IsDotted(text) ? Messages.AmbiguousDate : null;
        return hint is not null
            ? null
            : (object?)IsoDay(text, culture) ?? Loose(text, culture) ?? Unusual(text) ?? Midnight(text, ref hint);
    }

    public string Write(object value)
    {
        var iso = ((IFormattable)value).ToString(
            value switch
            {
                DateOnly => IsoDayFormat,
                TimeOnly => "HH:mm:ss.FFFFFFF",
                _ => "yyyy-MM-ddTHH:mm:ss.FFFFFFFK",
            },
            CultureInfo.InvariantCulture
        );

        // A declared format that would lose part of the value, such as its seconds, gives way to ISO 8601.
        var declared = format is null ? null : ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);
        return declared is not null && value.Equals(Exact(declared, format!)) ? declared : iso;
    }

    private bool IsDotted(string text) =>
        type != typeof(TimeOnly) && text is [_, '.', ..] or [_, _, '.', ..] && TextPatterns.DottedDate().IsMatch(text);

    private bool IsIso(string text) =>
        type == typeof(TimeOnly) ? text is [_, _, ':', _, _, ':', ..] : TextPatterns.IsoDate().IsMatch(text);

    /// <summary>The usual date, read several times faster than by the general parser. A culture may have another calendar.</summary>
    private DateOnly? IsoDay(ReadOnlySpan<char> text, CultureInfo culture) =>
        type == typeof(DateOnly)
        && (ReferenceEquals(culture, CultureInfo.InvariantCulture) || culture.DateTimeFormat.Calendar is GregorianCalendar)
        && text is [_, _, _, _, '-', _, _, '-', _, _]
        && Digits.TryParse(text[..4], out var year)
        && Digits.TryParse(text[5..7], out var month)
        && Digits.TryParse(text[8..], out var day)
        && year >= 1
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth((int)year, (int)month)
            ? new DateOnly((int)year, (int)month, (int)day)
            : null;

    /// <summary>What MVC reads.</summary>
    private object? Loose(string text, CultureInfo culture)
    {
        if (TryRestorePlus(text, out var restored))
        {
            text = restored;
        }

        return type == typeof(DateTime)
                ? (DateTime.TryParse(text, culture, Spaces | DateTimeStyles.AdjustToUniversal, out var time) ? time : null)
            : type == typeof(DateTimeOffset) ? (DateTimeOffset.TryParse(text, culture, out var instant) ? instant : null)
            : type == typeof(DateOnly) ? (DateOnly.TryParse(text, culture, out var day) ? day : null)
            : TimeOnly.TryParse(text, culture, out var clock) ? clock
            : null;
    }

    /// <summary>What clients send and MVC refuses.</summary>
    private object? Unusual(string text)
    {
        if (type == typeof(TimeOnly))
        {
            return null;
        }

        if (TextPatterns.JavaScriptDate().Match(text) is not { Success: true, Groups: var parts })
        {
            return Exact(text, "yyyyMMdd");
        }

        return type == typeof(DateOnly)
            ? Exact(parts["day"].Value, "MMM dd yyyy")
            : Exact($"{parts["day"]} {parts["time"]} {parts["offset"].Value.Replace(' ', '+')}", "MMM dd yyyy HH:mm:ss zzz");
    }

    /// <summary>A date picker sends its day as an instant. Unless that is midnight, it may have been shifted to another day.</summary>
    private DateOnly? Midnight(string text, ref Message? hint)
    {
        if (type != typeof(DateOnly) || !IsIso(text) || !text.Contains('T'))
        {
            return null;
        }

        hint ??= Messages.UseFormat.With(IsoDayFormat);
        return
            DateTimeOffset.TryParse(
                TryRestorePlus(text, out var restored) ? restored : text,
                CultureInfo.InvariantCulture,
                out var instant
            )
            && instant.TimeOfDay == TimeSpan.Zero
            ? DateOnly.FromDateTime(instant.DateTime)
            : null;
    }

    private object? Exact(string text, string pattern)
    {
        var culture = CultureInfo.InvariantCulture;
        return type == typeof(DateTime)
                ? (DateTime.TryParseExact(text, pattern, culture, DateTimeStyles.AdjustToUniversal, out var time) ? time : null)
            : type == typeof(DateTimeOffset)
                ? (DateTimeOffset.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var instant) ? instant : null)
            : type == typeof(DateOnly)
                ? (DateOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var day) ? day : null)
            : TimeOnly.TryParseExact(text, pattern, culture, DateTimeStyles.None, out var clock) ? clock
            : null;
    }

    private static bool TryRestorePlus(string text, [NotNullWhen(true)] out string? restored)
    {
        restored =
            text.Contains(' ') && TextPatterns.SpacedOffset().Match(text) is { Success: true, Groups: var parts }
                ? $"{parts["time"]}+{parts["offset"]}"
                : null;
        return restored is not null;
    }
}
