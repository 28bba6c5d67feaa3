using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads .NET's own format, and ISO 8601 durations whose length does not depend on the calendar.</summary>
internal sealed class TimeSpanParser : ValueParser<TimeSpan>
{
    private static readonly (string Group, long Ticks)[] Units =
    [
        ("weeks", TimeSpan.TicksPerDay * 7),
        ("days", TimeSpan.TicksPerDay),
        ("hours", TimeSpan.TicksPerHour),
        ("minutes", TimeSpan.TicksPerMinute),
        ("seconds", TimeSpan.TicksPerSecond),
    ];

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out TimeSpan value, ref object? problem)
    {
        // .NET reads 25:00:00 as 25 days, which no client means.
        var isOk = TimeSpan.TryParse(text, culture, out value)
            ? value.Days == 0 || !TextPatterns.ClockTime().IsMatch(text)
            : TryParseIso(text, out value);
        problem = isOk ? null : Messages.UseDuration;
        return isOk;
    }

    private static bool TryParseIso(string text, out TimeSpan value)
    {
        var match = TextPatterns.IsoDuration().Match(text);
        var ticks = Units
            .Where(unit => match.Groups[unit.Group].Success)
            .Sum(unit =>
                unit.Ticks * decimal.Parse(match.Groups[unit.Group].Value.Replace(',', '.'), CultureInfo.InvariantCulture)
            );
        var isOk = match.Success && ticks <= long.MaxValue;
        value = isOk ? TimeSpan.FromTicks((long)(match.Groups["minus"].Success ? -ticks : ticks)) : default;
        return isOk;
    }
}
