using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Turns text into one type's values and back.</summary>
internal abstract class ValueParser
{
    public virtual CommaRule Commas => CommaRule.WholeValueFirst;

    /// <summary>Whether it is asked about blank text, which otherwise means null.</summary>
    public virtual bool AcceptsEmpty => false;

    /// <summary>An enum's names; null for any other type.</summary>
    public virtual EnumNames? Enum => null;

    /// <summary>Writes text that this parser should read back from a query.</summary>
    public virtual string Format(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public abstract Parsed<object?> ParseBoxed(string text, Origin origin, CultureInfo culture);

    public bool Accepts(string text, Pair from) => ParseBoxed(text, from.Origin, from.Culture).IsOk;
}

/// <inheritdoc />
internal abstract class ValueParser<T> : ValueParser
{
    /// <summary>Bad text is a result and not an exception.</summary>
    public abstract Parsed<T> Parse(string text, Origin origin, CultureInfo culture);

    public sealed override Parsed<object?> ParseBoxed(string text, Origin origin, CultureInfo culture) =>
        Parse(text, origin, culture) is var parsed && parsed.IsOk
            ? Parsed<object?>.Ok(parsed.Value)
            : Parsed<object?>.Failed(parsed.Problem);
}
