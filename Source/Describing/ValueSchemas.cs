using Microsoft.OpenApi;

namespace MvcQueryBinding.Describing;

/// <summary>How JSON Schema describes the framework's single values. Any other is a string.</summary>
internal static class ValueSchemas
{
    private static readonly Dictionary<Type, string> Formats = new()
    {
        [typeof(int)] = "int32",
        [typeof(long)] = "int64",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(Guid)] = "uuid",
        [typeof(DateTime)] = "date-time",
        [typeof(DateTimeOffset)] = "date-time",
        [typeof(DateOnly)] = "date",
        [typeof(TimeOnly)] = "time",
        [typeof(TimeSpan)] = "duration",
        [typeof(byte[])] = "byte",
    };

    public static string? FormatOf(Type type) => Formats.GetValueOrDefault(type);

    public static JsonSchemaType TypeOf(Type type) =>
        Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => JsonSchemaType.String,
            TypeCode.Boolean => JsonSchemaType.Boolean,
            >= TypeCode.SByte and <= TypeCode.UInt64 => JsonSchemaType.Integer,
            >= TypeCode.Single and <= TypeCode.Decimal => JsonSchemaType.Number,
            _ => JsonSchemaType.String,
        };
}
