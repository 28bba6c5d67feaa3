using System.Globalization;
using System.Reflection;
using System.Runtime.Serialization;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

/// <summary>
/// Reads an enum by its C# name, its serialised name, its name in another convention, or a defined number.
/// <see cref="EnumParser{T}"/> makes one, and the binder for flags and OpenAPI get it from there.
/// </summary>
internal sealed class EnumNames
{
    private const int MaxNamesInHint = 50;

    // This attribute is found by name, because on .NET 8 it exists only if the app brings a newer System.Text.Json.
    private const string JsonNameAttribute = "System.Text.Json.Serialization.JsonStringEnumMemberNameAttribute";

    private readonly Type _type;
    private readonly Dictionary<string, object> _byExactName;
    private readonly Dictionary<string, object> _byNameInAnyCase;
    private readonly Dictionary<string, object> _byNameWithoutSeparators;
    private readonly Dictionary<string, string> _writtenNames = [];

    public EnumNames(Type type)
    {
        _type = type;
        IsFlags = type.IsDefined(typeof(FlagsAttribute), inherit: false);

        var fields = type.GetFields(BindingFlags.Public | BindingFlags.Static);
        var declared = fields.Select(field => (field.Name, Value: ValueOf(field))).ToArray();
        var serialised = fields.SelectMany(SerialisedNames, (field, name) => (Name: name, Value: ValueOf(field)));
        var all = declared.Concat(serialised).ToArray();
        var withoutSeparators = all.Select(entry => (WithoutSeparators(entry.Name), entry.Value));
        _byExactName = CreateLookup(declared, StringComparer.Ordinal);
        _byNameInAnyCase = CreateLookup(all, StringComparer.OrdinalIgnoreCase);
        _byNameWithoutSeparators = CreateLookup(withoutSeparators, StringComparer.OrdinalIgnoreCase);

        foreach (var field in fields)
        {
            _writtenNames[field.Name] = ChooseWrittenName(field);
        }

        Names = [.. fields.Select(field => _writtenNames[field.Name])];
        var ending = Names.Count > MaxNamesInHint ? ", …" : ".";
        Hint = Messages.AcceptedValues.With(string.Join(", ", Names.Take(MaxNamesInHint)) + ending);
    }

    public bool IsFlags { get; }

    /// <summary>One accepted name for each member.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>Tells a client which names are accepted.</summary>
    public Message Hint { get; }

    /// <summary>The boxed value, or null if the text names none.</summary>
    public object? Read(string text)
    {
        if (ReadOne(text.Trim()) is { } value)
        {
            return value;
        }

        return IsFlags ? ReadFlags(new DelimitedValues(text, ',')) : null;
    }

    public string Write(object value)
    {
        var declaredNames = value.ToString()!.Split(", ");
        return string.Join(',', declaredNames.Select(name => _writtenNames.GetValueOrDefault(name, name)));
    }

    public object Combine(IEnumerable<object> flags) =>
        Enum.ToObject(_type, flags.Aggregate(0UL, (bits, flag) => bits | BitsOf(flag)));

    // A serialised name is of no use if another member's C# name wins over it, or a comma would split it.
    private string ChooseWrittenName(FieldInfo field)
    {
        foreach (var name in SerialisedNames(field))
        {
            if (!name.Contains(',') && ValueOf(field).Equals(FindByName(name.Trim())))
            {
                return name;
            }
        }

        return field.Name;
    }

    private object? ReadFlags(DelimitedValues names)
    {
        var bits = 0UL;
        var hasFlag = false;
        foreach (var name in names)
        {
            if (ReadOne(name) is not { } flag)
            {
                return null;
            }

            bits |= BitsOf(flag);
            hasFlag = true;
        }

        return hasFlag ? Enum.ToObject(_type, bits) : null;
    }

    private object? ReadOne(string text) => FindByName(text) ?? FindByNumber(text);

    private object? FindByName(string text)
    {
        if (_byExactName.TryGetValue(text, out var value) || _byNameInAnyCase.TryGetValue(text, out value))
        {
            return value;
        }

        // A minus sign in front is part of a number or a sort order, not a separator: -Date is not Date.
        if (text.StartsWith('-'))
        {
            return null;
        }

        return _byNameWithoutSeparators.GetValueOrDefault(WithoutSeparators(text));
    }

    private object? FindByNumber(string text)
    {
        var startsAsNumber = text is ['-' or '+' or (>= '0' and <= '9'), ..];
        if (!startsAsNumber || !Enum.TryParse(_type, text, out var value))
        {
            return null;
        }

        // An enum prints as a number only when no name or combination of flags makes up its value.
        var printsAsName = value.ToString() is [not ('-' or (>= '0' and <= '9')), ..];
        return printsAsName ? value : null;
    }

    private static object ValueOf(FieldInfo field) => field.GetValue(obj: null)!;

    private static ulong BitsOf(object flag)
    {
        if (((Enum)flag).GetTypeCode() == TypeCode.UInt64)
        {
            return Convert.ToUInt64(flag, CultureInfo.InvariantCulture);
        }

        return unchecked((ulong)Convert.ToInt64(flag, CultureInfo.InvariantCulture));
    }

    private static string WithoutSeparators(string name) =>
        name.Replace("_", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);

    /// <summary>Of the entries that share a name, the first one wins.</summary>
    private static Dictionary<string, object> CreateLookup(
        IEnumerable<(string Name, object Value)> entries,
        StringComparer comparer
    ) =>
        entries
            .Where(entry => entry.Name.Length > 0)
            .DistinctBy(entry => entry.Name, comparer)
            .ToDictionary(entry => entry.Name, entry => entry.Value, comparer);

    private static IEnumerable<string> SerialisedNames(FieldInfo field) =>
        field
            .CustomAttributes.Where(attribute => attribute.AttributeType.FullName == JsonNameAttribute)
            .Select(attribute => attribute.ConstructorArguments[0].Value as string)
            .Append(field.GetCustomAttribute<EnumMemberAttribute>()?.Value)
            .OfType<string>();
}
