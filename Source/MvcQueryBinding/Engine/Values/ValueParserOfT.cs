using System.Globalization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <inheritdoc />
internal abstract class ValueParser<T> : ValueParser
{
    /// <summary>Parses one value. Text that is not valid gives false, and never an exception.</summary>
    /// <param name="text">Not blank, unless the parser accepts that.</param>
    /// <param name="origin">Where it was written.</param>
    /// <param name="culture">Its culture.</param>
    /// <param name="value">The value, which is never null.</param>
    /// <param name="problem">After a failure, perhaps a <see cref="Message"/> about what would be accepted, an exception from the app, or <see cref="NullResult"/>.</param>
    public abstract bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem);

    public sealed override object? Read(string text, Origin origin, CultureInfo culture)
    {
        object? problem = null;
        return TryParse(text, origin, culture, out var value, ref problem) ? value : null;
    }
}
