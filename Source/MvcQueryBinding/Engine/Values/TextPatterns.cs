using System.Text.RegularExpressions;

namespace MvcQueryBinding.Values;

/// <summary>The regular expressions of <see cref="DateText"/> and <see cref="TimeSpanParser"/>.</summary>
internal static partial class TextPatterns
{
    /// <summary>Hours, minutes and seconds, with no days before them.</summary>
    [GeneratedRegex(@"^\s*-?[0-9]+:[0-9]+:[0-9]+(?:[.,][0-9]*)?\s*$")]
    public static partial Regex ClockTime();

    /// <summary><c>P1DT2H30M</c> or <c>P2W</c>, with at least one part.</summary>
    [GeneratedRegex(
        @"^\s*(?<minus>-)?P(?=[0-9T])(?:(?<weeks>[0-9]{1,9})W)?(?:(?<days>[0-9]{1,9})D)?"
            + @"(?:T(?=[0-9])(?:(?<hours>[0-9]{1,12}(?:[.,][0-9]{1,9})?)H)?(?:(?<minutes>[0-9]{1,12}(?:[.,][0-9]{1,9})?)M)?"
            + @"(?:(?<seconds>[0-9]{1,12}(?:[.,][0-9]{1,9})?)S)?)?\s*$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    public static partial Regex IsoDuration();

    /// <summary><c>02.01.2024</c>, with or without a time after it.</summary>
    [GeneratedRegex(@"^[0-9]{1,2}\. ?[0-9]{1,2}\. ?[0-9]{2,4}(?![0-9])")]
    public static partial Regex DottedDate();

    /// <summary><c>2024-05-01</c>, alone or before a <c>T</c>.</summary>
    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}(?:T|$)")]
    public static partial Regex IsoDate();

    /// <summary><c>2024-05-01T08:00:00 02:00</c>: the plus sign of the offset was decoded as a space.</summary>
    [GeneratedRegex(@"^(?<time>[0-9-]{10}[T ][0-9]{2}:[0-9:.]{2,16}) (?<offset>[0-9]{2}(?::?[0-9]{2})?)$")]
    public static partial Regex SpacedOffset();

    /// <summary><c>Wed May 01 2024 08:00:00 GMT+0200 (Central European Summer Time)</c>.</summary>
    [GeneratedRegex(
        @"^[A-Za-z]{3} (?<day>[A-Za-z]{3} [0-9]{2} [0-9]{4}) (?<time>[0-9:]{8}) GMT(?<offset>[-+ ][0-9]{4})(?: \([^()]*\))?$"
    )]
    public static partial Regex JavaScriptDate();
}
