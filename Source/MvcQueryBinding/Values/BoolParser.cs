using System.Collections.Frozen;
using System.Globalization;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Values;

internal sealed class BoolParser : ValueParser
{
    private static readonly FrozenDictionary<string, object> Words = new Dictionary<string, object>
    {
        ["true"] = true,
        ["on"] = true,
        ["yes"] = true,
        ["1"] = true,
        ["false"] = false,
        ["off"] = false,
        ["no"] = false,
        ["0"] = false,
    }.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase);

    public override CommaRule Commas => CommaRule.Separates;

    public override Parsed Parse(string text, Origin origin, CultureInfo culture) =>
        Words.TryGetValue(text.Trim(), out var value) ? Parsed.Ok(value) : Parsed.Failed();

    public override string Format(object value) => (bool)value ? "true" : "false";
}
