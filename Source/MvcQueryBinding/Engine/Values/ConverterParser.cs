using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads a type through code that is not ours: a TypeConverter, a <c>TryParse</c> method or the app's own parser.</summary>
internal sealed class ConverterParser<T>(
    ConverterParser<T>.CultureTryParse parse,
    Func<T, string?>? format = null,
    bool acceptsEmpty = false
) : ValueParser<T>
{
    private const BindingFlags PublicStatic = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

    public delegate bool CultureTryParse(string text, IFormatProvider provider, out T value);

    private delegate bool PlainTryParse(string text, out T value);

    public override bool AcceptsEmpty => acceptsEmpty;

    /// <summary>Picks the type's converter before its <c>TryParse</c>, as MVC does.</summary>
    public static ConverterParser<T> Create()
    {
        var converter = TypeDescriptor.GetConverter(Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T));
        if (converter.CanConvertFrom(typeof(string)))
        {
            return new(
                (text, culture, out value) => TryConvert(converter, text, (CultureInfo)culture, out value),
                value => converter.ConvertToInvariantString(value)
            );
        }

        var withCulture = FindParsableMethod() ?? FindTryParseMethod(typeof(string), typeof(IFormatProvider));
        if (withCulture is not null)
        {
            return new(withCulture.CreateDelegate<CultureTryParse>());
        }

        var withoutCulture = FindTryParseMethod(typeof(string));
        if (withoutCulture is not null)
        {
            var tryParse = withoutCulture.CreateDelegate<PlainTryParse>();
            return new((text, _, out value) => tryParse(text, out value));
        }

        throw new InvalidOperationException(
            $"'{typeof(T)}' has no TypeConverter and no TryParse method. Register a parser for it with AddParser."
        );
    }

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        try
        {
            var isParsed = parse(text, culture, out value);
            if (isParsed && value is null)
            {
                problem = NullResult.Instance;
                return false;
            }

            problem = null;
            return isParsed;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            value = default!;
            problem = exception;
            return false;
        }
    }

    public override string Format(object value) => format?.Invoke((T)value) ?? base.Format(value);

    private static bool TryConvert(TypeConverter converter, string text, CultureInfo culture, out T value)
    {
        var converted = converter.ConvertFrom(null, culture, text);
        value = converted is null ? default! : (T)converted;
        // A converter makes an enum of any number. One that is not defined prints as that number, and is rejected.
        var isUndefinedEnum = converted is Enum member && member.ToString() == member.ToString("D");
        return !isUndefinedEnum;
    }

    // The interface may be implemented explicitly, so its method is reached through a generic one and not by its name.
    private static MethodInfo? FindParsableMethod()
    {
        if (!Array.Exists(typeof(T).GetInterfaces(), IsParsableInterface))
        {
            return null;
        }

        return typeof(ConverterParser<T>)
            .GetMethod(nameof(TryParseParsable), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(typeof(T));
    }

    private static bool IsParsableInterface(Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == typeof(IParsable<>) && type.GenericTypeArguments[0] == typeof(T);

    private static bool TryParseParsable<TParsable>(string text, IFormatProvider provider, out TParsable? value)
        where TParsable : IParsable<TParsable> => TParsable.TryParse(text, provider, out value);

    // MVC also finds a method that one of the type's interfaces supplies.
    private static MethodInfo? FindTryParseMethod(params Type[] inputTypes) =>
        typeof(T)
            .GetInterfaces()
            .Prepend(typeof(T))
            .Select(type => type.GetMethod("TryParse", PublicStatic, [.. inputTypes, typeof(T).MakeByRefType()]))
            .FirstOrDefault(method => method is { IsAbstract: false });
}
