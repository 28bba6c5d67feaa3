using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads a type through code that is not ours: a TypeConverter, a <c>TryParse</c> method or the app's own parser.</summary>
internal sealed class ConverterParser<T>(
    Func<string, CultureInfo, Parsed<T>> parse,
    Func<T, string?>? format = null,
    bool acceptsEmpty = false
) : ValueParser<T>
{
    private const BindingFlags Statics = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    private delegate bool CultureTryParse(string text, IFormatProvider provider, out T value);

    private delegate bool PlainTryParse(string text, out T value);

    public override bool AcceptsEmpty => acceptsEmpty;

    /// <summary>Picks the type's converter before its <c>TryParse</c>, as MVC does.</summary>
    public static ConverterParser<T> Create()
    {
        var converter = TypeDescriptor.GetConverter(typeof(T));
        if (converter.CanConvertFrom(typeof(string)))
        {
            return new(
                (text, culture) => Converted(converter.ConvertFrom(null, culture, text)),
                value => converter.ConvertToInvariantString(value)
            );
        }

        if (
            (ParsableMethod() ?? Find(typeof(string), typeof(IFormatProvider)))?.CreateDelegate<CultureTryParse>() is
            { } withCulture
        )
        {
            return new((text, culture) => withCulture(text, culture, out var value) ? Parsed<T>.Ok(value) : default);
        }

        var plain = Find(typeof(string))?.CreateDelegate<PlainTryParse>()
            ?? throw new InvalidOperationException(
                $"'{typeof(T)}' has no TypeConverter and no TryParse method. Register a parser for it with AddParser."
            );
        return new((text, _) => plain(text, out var value) ? Parsed<T>.Ok(value) : default);
    }

    public override Parsed<T> Parse(string text, Origin origin, CultureInfo culture)
    {
        try
        {
            return parse(text, culture);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            return Parsed<T>.Failed(exception);
        }
    }

    public override string Format(object value) => format?.Invoke((T)value) ?? base.Format(value);

    private static Parsed<T> Converted(object? value) =>
        value is Enum member && member.ToString() == member.ToString("D") ? default
        : value is null && default(T) is not null ? Parsed<T>.Failed(NullResult.Instance)
        : Parsed<T>.Ok((T)value!);

    // The interface may be implemented explicitly.
    private static MethodInfo? ParsableMethod() =>
        Array.Exists(typeof(T).GetInterfaces(), face =>
            face.IsGenericType
            && face.GetGenericTypeDefinition() == typeof(IParsable<>)
            && face.GenericTypeArguments[0] == typeof(T)
        )
            ? typeof(ConverterParser<T>)
                .GetMethod(nameof(TryParseParsable), BindingFlags.NonPublic | BindingFlags.Static)!
                .MakeGenericMethod(typeof(T))
            : null;

    private static bool TryParseParsable<TParsable>(string text, IFormatProvider provider, out TParsable? value)
        where TParsable : IParsable<TParsable> => TParsable.TryParse(text, provider, out value);

    // MVC also finds a method that one of the type's interfaces supplies.
    private static MethodInfo? Find(params Type[] first) =>
        typeof(T)
            .GetInterfaces()
            .Prepend(typeof(T))
            .Select(type => type.GetMethod("TryParse", Statics, [.. first, typeof(T).MakeByRefType()]))
            .FirstOrDefault(method => method is { IsAbstract: false });
}
