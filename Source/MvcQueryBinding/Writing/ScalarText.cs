using System.Globalization;
using System.Reflection;
using MvcQueryBinding.Kinds;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Writing;

/// <summary>Finds a text that a value's own parser reads back as that value.</summary>
internal static class ScalarText
{
    /// <summary>Null if there is none.</summary>
    public static string? Of(object value, ValueParser parser, Slot? slot)
    {
        // The default of a generated value object throws when it is read.
        var text = (string?)Member.Peek(() => parser.Format(value));
        if (text is null || (string.IsNullOrWhiteSpace(text) && slot is not { ParsesBlankText: true }))
        {
            return null;
        }

        // What the compiler writes for a record cannot be parsed, but the one property of a value object usually can.
        return ReadsBack(text, value, parser) ? text
            : value.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public) is [{ CanRead: true } only]
            && only.GetIndexParameters() is []
            && Convert.ToString(only.GetValue(value), CultureInfo.InvariantCulture) is { } inner
            && !string.IsNullOrWhiteSpace(inner)
            && ReadsBack(inner, value, parser)
                ? inner
            : null;
    }

    // A local time is read back as the same instant in UTC. A class without an Equals of its own can only be compared by its text.
    private static bool ReadsBack(string text, object value, ValueParser parser) =>
        parser.Read(text) is { } parsed
        && (
            value is DateTime
            || parsed.Equals(value)
            || ObjectCopies.HaveSameState(parsed, value)
            || (
                value.GetType().GetMethod(nameof(Equals), [typeof(object)])!.DeclaringType == typeof(object)
                && text != value.GetType().ToString()
                && parser.Format(parsed) == text
            )
        );
}
