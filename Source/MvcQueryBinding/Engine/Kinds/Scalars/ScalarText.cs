using System.Globalization;
using System.Reflection;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Kinds;

/// <summary>Finds for <see cref="ScalarPlan"/> the text that a value's own parser reads back as that value, or else the nearest one.</summary>
internal static class ScalarText
{
    /// <summary>Null if the parser takes none of the value's texts.</summary>
    public static string? Of(object value, ValueParser parser)
    {
        // The default of a generated value object throws when it is read.
        if (AppCode.TryRun(() => parser.Format(value)) is not string usual)
        {
            return null;
        }

        if (TextsOf(value, usual).FirstOrDefault(text => ReadsBack(text, value, parser)) is { } exact)
        {
            return exact;
        }

        // The ToString of object and that of a record describe the type, and say nothing that a parser could use.
        var isOwnText =
            usual != value.GetType().ToString() && !usual.StartsWith($"{value.GetType().Name} {{", StringComparison.Ordinal);
        var isNear = string.IsNullOrWhiteSpace(usual) || value is Enum || (isOwnText && parser.Read(usual) is not null);
        return isNear ? usual : null;
    }

    private static IEnumerable<string> TextsOf(object value, string usual)
    {
        yield return usual;

        // The converter of a char writes U+0000 as nothing.
        if (value is char letter)
        {
            yield return letter.ToString();
        }

        // What the compiler writes for a record cannot be parsed, but the one property of a value object usually can.
        if (value.GetType().GetProperties(BindingFlags.Instance | BindingFlags.Public) is [var only])
        {
            yield return Convert.ToString(AppCode.TryRun(() => only.GetValue(value)), CultureInfo.InvariantCulture) ?? "";
        }
    }

    private static bool ReadsBack(string text, object value, ValueParser parser)
    {
        if (string.IsNullOrWhiteSpace(text) || parser.Read(text) is not { } parsed)
        {
            return false;
        }

        return parsed.Equals(value) || ObjectCopies.HaveSameState(parsed, value);
    }
}
