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
    private const BindingFlags Statics = BindingFlags.Public | BindingFlags.Static | BindingFlags.FlattenHierarchy;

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

        if (
            (ParsableMethod() ?? Find(typeof(string), typeof(IFormatProvider)))?.CreateDelegate<CultureTryParse>() is
            { } withCulture
        )
        {
            return new(withCulture);
        }

        var plain = Find(typeof(string))?.CreateDelegate<PlainTryParse>()
            ?? throw new InvalidOperationException(
                $"'{typeof(T)}' has no TypeConverter and no TryParse method. Register a parser for it with AddParser."
            );
        return new((text, _, out value) => plain(text, out value));
    }

    public override bool TryParse(string text, Origin origin, CultureInfo culture, out T value, ref object? problem)
    {
        try
        {
            var isOk = parse(text, culture, out value);
            problem = isOk && value is null ? NullResult.Instance : null;
            return isOk && problem is null;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            (value, problem) = (default!, exception);
            return false;
        }
    }

    public override string Format(object value) => format?.Invoke((T)value) ?? base.Format(value);

    private static bool TryConvert(TypeConverter converter, string text, CultureInfo culture, out T value)
    {
        var converted = converter.ConvertFrom(null, culture, text);
        value = converted is null ? default! : (T)converted;
        return converted is not Enum member || member.ToString() != member.ToString("D");
    }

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
