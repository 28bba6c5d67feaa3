using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class EnumParser<T> : ValueParser<T>
    where T : struct, Enum
{
    public override EnumNames Enum { get; } = new(typeof(T));

    public override CommaRule Commas => Enum.IsFlags ? CommaRule.WholeValueFirst : CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var read = Enum.Read(text);
        (value, problem) = read is null ? (default, Enum.Hint) : ((T)read, (object?)null);
        return read is not null;
    }

    public override string Format(object value) => Enum.Write(value);
}
