using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>The parser for an enum. It leaves the work to <see cref="EnumNames"/>, which is not generic.</summary>
internal sealed class EnumParser<T> : ValueParser<T>
    where T : struct, Enum
{
    public override EnumNames Enum { get; } = new(typeof(T));

    public override CommaRule Commas => Enum.IsFlags ? CommaRule.WholeValueFirst : CommaRule.Separates;

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        var member = Enum.Read(text);
        if (member is null)
        {
            value = default;
            problem = Enum.Hint;
            return false;
        }

        value = (T)member;
        problem = null;
        return true;
    }

    public override string Format(object value) => Enum.Write(value);
}
