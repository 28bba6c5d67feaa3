using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>The parser for one of the date and time types. It leaves the work to <see cref="DateText"/>, which is not generic.</summary>
internal sealed class DateParser<T>(DateText dates) : ValueParser<T>
{
    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var date = dates.Read(text, origin, culture, out var hint);
        if (date is null)
        {
            value = default!;
            problem = hint;
            return false;
        }

        value = (T)date;
        problem = null;
        return true;
    }

    public override string Format(object value) => dates.Write(value);
}
