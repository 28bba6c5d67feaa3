using System.Globalization;
using System.Reflection;
using System.Runtime.Serialization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>Reads an enum by its C# name, its serialised name, its name in another convention, or a defined number.</summary>
internal sealed class EnumNames
{
    private const int MaxNamesInHint = 50;

    private readonly Type _type;
    private readonly Dictionary<string, object> _exact;
    private readonly Dictionary<string, object> _anyCase;
    private readonly Dictionary<string, object> _anyConvention;
    private readonly Dictionary<string, string> _writtenByName = [];

    public EnumNames(Type type)
    {
        _type = type;
        IsFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);

        var fields = type.GetFields(BindingFlags.Public | BindingFlags.Static);
        var declared = fields.Select(field => (field.Name, Value: field.GetValue(null)!)).ToArray();
        var serialised = fields
            .SelectMany(field => SerialisedNames(field).Select(name => (Name: name, Value: field.GetValue(null)!)))
            .ToArray();
        _exact = Table(declared, StringComparer.Ordinal);
        _anyCase = Table([.. declared, .. serialised], StringComparer.OrdinalIgnoreCase);
        _anyConvention = Table(
            [.. declared.Concat(serialised).Select(entry => (WithoutSeparators(entry.Name), entry.Value))],
            StringComparer.OrdinalIgnoreCase
        );

        foreach (var field in fields)
        {
            // A serialised name is of no use if another member's C# name wins over it, or a comma would split it.
            _writtenByName[field.Name] = SerialisedNames(field)
                .FirstOrDefault(name => !name.Contains(',') && field.GetValue(null)!.Equals(ByName(name.Trim())))
                ?? field.Name;
        }

        Names = [.. fields.Select(field => _writtenByName[field.Name])];
        Hint = Messages.AcceptedValues.With(
            string.Join(", ", Names.Take(MaxNamesInHint)) + (Names.Count > MaxNamesInHint ? ", …" : ".")
        );
    }

    public bool IsFlags { get; }

    /// <summary>One accepted name for each member.</summary>
    public IReadOnlyList<string> Names { get; }

    public Message Hint { get; }

    /// <summary>The boxed value, or null if the text names none.</summary>
    public object? Read(string text) => One(text.Trim()) ?? (IsFlags ? Several(new DelimitedValues(text, ',')) : null);

    public string Write(object value) =>
        string.Join(',', value.ToString()!.Split(", ").Select(name => _writtenByName.GetValueOrDefault(name, name)));

    public object Combine(IEnumerable<object> flags) =>
        Enum.ToObject(_type, flags.Aggregate(0UL, (all, flag) => all | Bits(flag)));

    private object? Several(DelimitedValues names)
    {
        ulong? all = null;
        foreach (var name in names)
        {
            if (One(name) is not { } flag)
            {
                return null;
            }

            all = (all ?? 0) | Bits(flag);
        }

        return all is null ? null : Enum.ToObject(_type, all.Value);
    }

    private object? One(string text) => ByName(text) ?? ByNumber(text);

    // A minus sign in front is part of a number or a sort order, not a separator: -Date is not Date.
    private object? ByName(string text) =>
        _exact.GetValueOrDefault(text)
        ?? _anyCase.GetValueOrDefault(text)
        ?? (text.StartsWith('-') ? null : _anyConvention.GetValueOrDefault(WithoutSeparators(text)));

    // An enum prints as a number only when no name or combination of flags makes up its value.
    private object? ByNumber(string text) =>
        text is ['-' or '+' or (>= '0' and <= '9'), ..]
        && Enum.TryParse(_type, text, out var value)
        && value.ToString() is [not ('-' or (>= '0' and <= '9')), ..]
            ? value
            : null;

    private static ulong Bits(object flag) =>
        ((Enum)flag).GetTypeCode() == TypeCode.UInt64
            ? Convert.ToUInt64(flag, CultureInfo.InvariantCulture)
            : unchecked((ulong)Convert.ToInt64(flag, CultureInfo.InvariantCulture));

    private static string WithoutSeparators(string name) =>
        name.Replace("_", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);

    private static Dictionary<string, object> Table((string Name, object Value)[] entries, StringComparer comparer) =>
        entries
            .Where(entry => entry.Name.Length > 0)
            .DistinctBy(entry => entry.Name, comparer)
            .ToDictionary(entry => entry.Name, entry => entry.Value, comparer);

    // JsonStringEnumMemberName is found by name, because on .NET 8 it exists only if the app brings a newer System.Text.Json.
    private static IEnumerable<string> SerialisedNames(FieldInfo field) =>
        field
            .CustomAttributes.Where(attribute =>
                attribute.AttributeType.FullName == "System.Text.Json.Serialization.JsonStringEnumMemberNameAttribute"
            )
            .Select(attribute => attribute.ConstructorArguments[0].Value as string)
            .Append(field.GetCustomAttribute<EnumMemberAttribute>()?.Value)
            .OfType<string>();
}
