using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>
/// Turns text into one type's values and back. A plan holds one: its binder parses with it, and the writer formats with it.
/// </summary>
internal abstract class ValueParser
{
    /// <summary>What a comma means inside one value, in a list of this type.</summary>
    public virtual CommaRule Commas => CommaRule.WholeValueFirst;

    /// <summary>Whether the app registered it, and so may have a value for blank text.</summary>
    public virtual bool AcceptsEmpty => false;

    /// <summary>Whether one of the app's JSON converters does the reading.</summary>
    public virtual bool IsJsonConverter => false;

    /// <summary>An enum's names; null for any other type.</summary>
    public virtual EnumNames? Enum => null;

    /// <summary>Writes text that this parser should read back from a query.</summary>
    public virtual string Format(object value) => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";

    /// <summary>The boxed value, or null if the text is not valid.</summary>
    public abstract object? Read(string text, Origin origin, CultureInfo culture);

    /// <summary>The boxed value of text in a query, or null if the text is not valid.</summary>
    public object? Read(string text) => Read(text, Origin.Query, CultureInfo.InvariantCulture);

    /// <summary>Whether the text is valid, read with the origin and the culture of the pair that it came from.</summary>
    public bool Accepts(string text, Pair from) => Read(text, from.Origin, from.Culture) is not null;
}
