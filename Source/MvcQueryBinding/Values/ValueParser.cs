using System.Collections;
using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>What a comma means inside one value of a list.</summary>
internal enum CommaRule
{
    /// <summary>It cannot be part of the value, so it always separates.</summary>
    Separates,

    /// <summary>It separates in a URL, but in a form it may be the decimal mark.</summary>
    MayBeDecimalMark,

    /// <summary>It separates only if the whole value does not parse.</summary>
    WholeValueFirst,

    /// <summary>It may be part of the text, so the spelling and the options decide.</summary>
    Text,
}

/// <summary>Turns text into one type's values and back.</summary>
internal abstract class ValueParser
{
    public virtual CommaRule Commas => CommaRule.WholeValueFirst;

    /// <summary>Parses text that is not blank. Bad text is a result and not an exception.</summary>
    public abstract Parsed Parse(string text, Origin origin, CultureInfo culture);

    /// <summary>A shortcut for long lists: adds, without boxing, the leading texts that are too plain for any rule to apply, and counts them.</summary>
    public virtual int AddPlain(ReadOnlySpan<string> texts, IList items) => 0;

    /// <summary>Writes text that this parser reads back from a query.</summary>
    public virtual string Format(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    public Parsed Parse(string text, Pair from) => Parse(text, from.Origin, from.Culture);
}
