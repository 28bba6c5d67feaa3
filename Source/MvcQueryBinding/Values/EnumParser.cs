using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class EnumParser<T> : ValueParser<T>
    where T : struct, Enum
{
    public override EnumNames Enum { get; } = new(typeof(T));

    public override CommaRule Commas => Enum.IsFlags ? CommaRule.WholeValueFirst : CommaRule.Separates;

    public override Parsed<T> Parse(string text, Origin origin, CultureInfo culture) =>
        Enum.Read(text) is T value ? Parsed<T>.Ok(value) : Parsed<T>.Failed(Enum.Hint);

    public override string Format(object value) => Enum.Write(value);
}
