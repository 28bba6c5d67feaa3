using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class DateParser<T>(DateText dates) : ValueParser<T>
{
    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var read = dates.Read(text, origin, culture, out var hint);
        (value, problem) = read is null ? (default!, hint) : ((T)read, (object?)null);
        return read is not null;
    }

    public override string Format(object value) => dates.Write(value);
}
