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
        bool isValid;
        if (TimeSpan.TryParse(text, culture, out value))
        {
            // .NET reads 25:00:00 as 25 days, which no client means.
            var hoursBecameDays = value.Days != 0 && TextPatterns.ClockTime().IsMatch(text);
            isValid = !hoursBecameDays;
        }
        else
        {
            isValid = TryParseIso(text, out value);
        }

        problem = isValid ? null : Messages.UseDuration;
        return isValid;
    }

    private static bool TryParseIso(string text, out TimeSpan value)
    {
        value = TimeSpan.Zero;
        var match = TextPatterns.IsoDuration().Match(text);
        if (!match.Success)
        {
            return false;
        }

        var ticks = 0m;
        foreach (var unit in Units)
        {
            var amount = match.Groups[unit.Group];
            if (amount.Success)
            {
                ticks += unit.Ticks * decimal.Parse(amount.Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            }
        }

        if (ticks > long.MaxValue)
        {
            return false;
        }

        var signedTicks = match.Groups["minus"].Success ? -ticks : ticks;
        value = TimeSpan.FromTicks((long)signedTicks);
        return true;
    }
}
