using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using Microsoft.AspNetCore.Mvc.Formatters;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads a type through code that is not ours: a TypeConverter, a <c>TryParse</c> method or the app's own parser.</summary>
internal sealed class ConverterParser(Func<string, CultureInfo, Parsed> parse, Func<object, string?>? format = null) : ValueParser
{
    private delegate bool PlainTryParse<T>(string text, out T value);

    /// <summary>Picks the type's converter before its <c>TryParse</c>, as MVC does.</summary>
    public static ConverterParser For(Type type)
    {
        var converter = TypeDescriptor.GetConverter(type);
        if (converter.CanConvertFrom(typeof(string)))
        {
            return new(
                (text, culture) => Defined(converter.ConvertFrom(null, culture, text)),
                converter.ConvertToInvariantString
            );
        }

        var isParsable = type.GetInterfaces()
            .Any(face =>
                face.IsGenericType
                && face.GetGenericTypeDefinition() == typeof(IParsable<>)
                && face.GenericTypeArguments[0] == type
            );
        var factory = typeof(ConverterParser).GetMethod(
            isParsable ? nameof(ForParsable) : nameof(ForTryParse),
            BindingFlags.NonPublic | BindingFlags.Static
        )!;
        return (ConverterParser)factory.MakeGenericMethod(type).Invoke(null, null)!;
    }

    public override Parsed Parse(string text, Origin origin, CultureInfo culture)
    {
        try
        {
            return parse(text, culture);
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // Converters report bad text with any exception they like. Only these two are meant for the client's eyes.
            return Parsed.Failed(exception is ValueProviderException or InputFormatterException ? exception.Message : null);
        }
    }

    public override string Format(object value) => format?.Invoke(value) ?? base.Format(value);

    private static Parsed Defined(object? value) =>
        value is Enum member && member.ToString() == member.ToString("D") ? Parsed.Failed() : Parsed.Ok(value);

    private static ConverterParser ForParsable<T>()
        where T : IParsable<T> =>
        new((text, culture) => T.TryParse(text, culture, out var value) ? Parsed.Ok(value) : Parsed.Failed());

    private static ConverterParser ForTryParse<T>()
    {
        static MethodInfo? Find(params Type[] first) =>
            typeof(T).GetMethod(
                "TryParse",
                BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy,
                [.. first, typeof(T).MakeByRefType()]
            );

        if (Find(typeof(string), typeof(IFormatProvider))?.CreateDelegate<TryParser<T>>() is { } withCulture)
        {
            return new((text, culture) => withCulture(text, culture, out var value) ? Parsed.Ok(value) : Parsed.Failed());
        }

        var plain =
            Find(typeof(string))?.CreateDelegate<PlainTryParse<T>>()
            ?? throw new InvalidOperationException(
                $"'{typeof(T)}' has no TypeConverter and no TryParse method. Register a parser for it with AddParser."
            );
        return new((text, _) => plain(text, out var value) ? Parsed.Ok(value) : Parsed.Failed());
    }
}
