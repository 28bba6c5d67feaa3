using System.ComponentModel;

namespace MvcQueryBinding.Values;

internal static class ValueParsers
{
    /// <summary>The parser for a type that is not <see cref="Nullable{T}"/>.</summary>
    public static ValueParser For(Type type, string? dateFormat, bool trimsStrings) =>
        type == typeof(string) ? new TextParser(trimsStrings)
        : type == typeof(byte[]) ? new BytesParser()
        : dateFormat is null && HasAppConverter(type) ? Converting(type)
        : type.IsEnum ? Create(typeof(EnumParser<>), type)
        : BuiltIn(type, dateFormat) ?? Converting(type);

    /// <summary>The parser as one for <typeparamref name="T"/>, which is its type or the nullable form of that.</summary>
    public static ValueParser<T> As<T>(this ValueParser parser) =>
        parser as ValueParser<T>
        ?? (ValueParser<T>)Create(typeof(NullableParser<>), Nullable.GetUnderlyingType(typeof(T))!, parser);

    /// <summary>A parser that the app gave for <c>T?</c> serves <c>T</c> too.</summary>
    public static ValueParser NotNullable<T>(ValueParser<T> parser) =>
        Nullable.GetUnderlyingType(typeof(T)) is { } underlying ? Create(typeof(UnderlyingParser<>), underlying, parser) : parser;

    private static ValueParser? BuiltIn(Type type, string? dateFormat) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => new BoolParser(),
            >= TypeCode.SByte and <= TypeCode.UInt64 => Create(typeof(NumberParser<>), type, false),
            >= TypeCode.Single and <= TypeCode.Decimal => Create(typeof(NumberParser<>), type, true),
            _ when type == typeof(Guid) => new GuidParser(),
            _ when type == typeof(TimeSpan) => new TimeSpanParser(),
            _ when DateText.Reads(type) => Create(typeof(DateParser<>), type, new DateText(type, dateFormat)),
            _ => null,
        };

    private static ValueParser Create(Type definition, Type type, params object[] arguments) =>
        (ValueParser)Activator.CreateInstance(definition.MakeGenericType(type), arguments)!;

    // A TypeConverter may give null even for a value type.
    private static ValueParser Converting(Type type) =>
        type.IsValueType && TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string))
            ? Create(typeof(UnderlyingParser<>), type, ConverterFor(typeof(Nullable<>).MakeGenericType(type)))
            : ConverterFor(type);

    private static ValueParser ConverterFor(Type type) =>
        typeof(ConverterParser<>)
            .MakeGenericType(type)
            .GetMethod(nameof(ConverterParser<>.Create))!
            .CreateDelegate<Func<ValueParser>>()();

    // MVC has binders of its own for these four types and never asks their converters.
    private static bool HasAppConverter(Type type) =>
        type != typeof(float)
        && type != typeof(double)
        && type != typeof(decimal)
        && type != typeof(DateTime)
        && TypeDescriptor.GetConverter(type).GetType().Assembly != typeof(TypeConverter).Assembly;
}
