using System.Collections;
using System.Reflection;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace MvcQueryBinding.Values;

/// <summary>Reads ASP.NET Core's types for headers, such as <see cref="EntityTagHeaderValue"/>. MVC misses their <c>TryParse</c>, which takes no string.</summary>
internal static class HeaderValues
{
    private delegate bool SegmentParser<T>(StringSegment text, out T value);

    public static bool Knows(Type type) => TryParseOf(type) is not null;

    /// <summary>Null for any other type.</summary>
    public static ValueParser? ParserFor(Type type) =>
        Knows(type)
            ? (ValueParser?)
                typeof(HeaderValues)
                    .GetMethod(nameof(CreateParser), BindingFlags.NonPublic | BindingFlags.Static)!
                    .MakeGenericMethod(type)
                    .Invoke(null, [])
            : null;

    /// <summary>Splits a header by the type's own grammar, which keeps quotes. A header that is not valid stays whole, to be reported.</summary>
    public static StringValues Split(Type type, StringValues header)
    {
        object?[] arguments = [header.ToArray(), null];
        var isParsed = type.GetMethod(nameof(EntityTagHeaderValue.TryParseStrictList))?.Invoke(null, arguments) is true;
        return isParsed ? new([.. ((IEnumerable)arguments[1]!).Cast<object>().Select(value => value.ToString())]) : header;
    }

    private static MethodInfo? TryParseOf(Type type) =>
        type.Assembly == typeof(EntityTagHeaderValue).Assembly
            ? type.GetMethod("TryParse", [typeof(StringSegment), type.MakeByRefType()])
            : null;

    private static ConverterParser<T> CreateParser<T>()
    {
        var parse = TryParseOf(typeof(T))!.CreateDelegate<SegmentParser<T>>();
        return new((text, _, out value) => parse(text, out value));
    }
}
