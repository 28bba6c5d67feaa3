using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class DateParser<T>(DateText dates) : ValueParser<T>
{
    public override Parsed<T> Parse(string text, Origin origin, CultureInfo culture) =>
        dates.Read(text, origin, culture, out var hint) is T value ? Parsed<T>.Ok(value) : Parsed<T>.Failed(hint);

    public override string Format(object value) => dates.Write(value);
}
