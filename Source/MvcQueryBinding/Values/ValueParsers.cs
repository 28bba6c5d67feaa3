using System.ComponentModel;

namespace MvcQueryBinding.Values;

internal static class ValueParsers
{
    private static readonly Dictionary<Type, Func<ValueParser>> BuiltIn = new()
    {
        [typeof(bool)] = () => new BoolParser(),
        [typeof(Guid)] = () => new GuidParser(),
        [typeof(byte)] = () => new NumberParser<byte>(hasFraction: false),
        [typeof(sbyte)] = () => new NumberParser<sbyte>(hasFraction: false),
        [typeof(short)] = () => new NumberParser<short>(hasFraction: false),
        [typeof(ushort)] = () => new NumberParser<ushort>(hasFraction: false),
        [typeof(int)] = () => new NumberParser<int>(hasFraction: false),
        [typeof(uint)] = () => new NumberParser<uint>(hasFraction: false),
        [typeof(long)] = () => new NumberParser<long>(hasFraction: false),
        [typeof(ulong)] = () => new NumberParser<ulong>(hasFraction: false),
        [typeof(float)] = () => new NumberParser<float>(hasFraction: true),
        [typeof(double)] = () => new NumberParser<double>(hasFraction: true),
        [typeof(decimal)] = () => new NumberParser<decimal>(hasFraction: true),
    };

    /// <summary>The parser for a type that is not <see cref="Nullable{T}"/>.</summary>
    public static ValueParser For(Type type, string? dateFormat)
    {
        if (type == typeof(string) || type == typeof(object))
        {
            return new TextParser();
        }

        if (dateFormat is null && HasAppConverter(type))
        {
            return ConverterParser.For(type);
        }

        return type.IsEnum ? new EnumParser(type)
            : DateParser.Reads(type) ? new DateParser(type, dateFormat)
            : BuiltIn.TryGetValue(type, out var create) ? create()
            : ConverterParser.For(type);
    }

    // MVC has binders of its own for these four types and never asks their converters.
    private static bool HasAppConverter(Type type) =>
        type != typeof(float)
        && type != typeof(double)
        && type != typeof(decimal)
        && type != typeof(DateTime)
        && TypeDescriptor.GetConverter(type).GetType().Assembly != typeof(TypeConverter).Assembly;
}
