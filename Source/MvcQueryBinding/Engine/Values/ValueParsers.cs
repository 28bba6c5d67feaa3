using System.ComponentModel;

namespace MvcQueryBinding.Values;

/// <summary>Chooses the parser for a type when its plan is made, and adapts parsers to and from <see cref="Nullable{T}"/>.</summary>
internal static class ValueParsers
{
    /// <summary>The parser for a type that is not <see cref="Nullable{T}"/>.</summary>
    public static ValueParser For(Type type, string? dateFormat, bool trimsStrings)
    {
        if (type == typeof(string))
        {
            return new TextParser(trimsStrings);
        }

        if (type == typeof(byte[]))
        {
            return new BytesParser();
        }

        if (dateFormat is null && HasAppConverter(type))
        {
            return CreateConverterParser(type);
        }

        if (type.IsEnum)
        {
            return CreateGeneric(typeof(EnumParser<>), type);
        }

        return CreateBuiltInParser(type, dateFormat) ?? CreateConverterParser(type);
    }

    /// <summary>The parser as one for <typeparamref name="T"/>, which is its type or the nullable form of that.</summary>
    public static ValueParser<T> As<T>(this ValueParser parser)
    {
        if (parser is ValueParser<T> typed)
        {
            return typed;
        }

        return (ValueParser<T>)CreateGeneric(typeof(NullableParser<>), Nullable.GetUnderlyingType(typeof(T))!, parser);
    }

    /// <summary>Makes a parser that the app gave for <c>T?</c> serve <c>T</c> too. Any other is returned as it is.</summary>
    public static ValueParser NotNullable<T>(ValueParser<T> parser)
    {
        var underlyingType = Nullable.GetUnderlyingType(typeof(T));
        return underlyingType is null ? parser : CreateGeneric(typeof(UnderlyingParser<>), underlyingType, parser);
    }

    private static ValueParser? CreateBuiltInParser(Type type, string? dateFormat) =>
        Type.GetTypeCode(type) switch
        {
            TypeCode.Boolean => new BoolParser(),
            >= TypeCode.SByte and <= TypeCode.UInt64 => CreateNumberParser(type, hasFraction: false),
            >= TypeCode.Single and <= TypeCode.Decimal => CreateNumberParser(type, hasFraction: true),
            _ when type == typeof(Guid) => new GuidParser(),
            _ when type == typeof(TimeSpan) => new TimeSpanParser(),
            _ when DateText.Reads(type) => CreateGeneric(typeof(DateParser<>), type, new DateText(type, dateFormat)),
            _ => null,
        };

    private static ValueParser CreateNumberParser(Type type, bool hasFraction) =>
        CreateGeneric(typeof(NumberParser<>), type, hasFraction);

    private static ValueParser CreateGeneric(Type definition, Type typeArgument, params object[] arguments) =>
        (ValueParser)Activator.CreateInstance(definition.MakeGenericType(typeArgument), arguments)!;

    private static ValueParser CreateConverterParser(Type type)
    {
        // A TypeConverter may give null even for a value type, so such a type is parsed in its nullable form.
        if (type.IsValueType && TypeDescriptor.GetConverter(type).CanConvertFrom(typeof(string)))
        {
            var nullableParser = CallConverterParserCreate(typeof(Nullable<>).MakeGenericType(type));
            return CreateGeneric(typeof(UnderlyingParser<>), type, nullableParser);
        }

        return CallConverterParserCreate(type);
    }

    // A delegate lets the method's exception through as it is, where MethodInfo.Invoke would wrap it.
    private static ValueParser CallConverterParserCreate(Type type)
    {
        var method = typeof(ConverterParser<>).MakeGenericType(type).GetMethod(nameof(ConverterParser<>.Create))!;
        var create = method.CreateDelegate<Func<ValueParser>>();
        return create();
    }

    public static bool HasAppConverter(Type type)
    {
        // MVC has binders of its own for these four types and never asks their converters.
        if (type == typeof(float) || type == typeof(double) || type == typeof(decimal) || type == typeof(DateTime))
        {
            return false;
        }

        return TypeDescriptor.GetConverter(type).GetType().Assembly != typeof(TypeConverter).Assembly;
    }
}
