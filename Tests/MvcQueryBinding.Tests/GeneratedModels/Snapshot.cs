using System.Collections;
using System.Globalization;
using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>A model's values by their paths, read by reflection. It is blind to shapes, and owes nothing to the library.</summary>
public static class Snapshot
{
    /// <summary>
    /// With <paramref name="showsEmptyParts"/>, a null element and an object that holds no value can be told from none.
    /// </summary>
    public static SortedDictionary<string, string> Of(object? model, bool showsEmptyParts = false)
    {
        var values = new SortedDictionary<string, string>(StringComparer.Ordinal);
        Add(values, "", model, showsEmptyParts);
        return values;
    }

    public static string Show(IEnumerable<KeyValuePair<string, string>> values) =>
        string.Join(' ', values.Select(value => $"{value.Key}={value.Value}"));

    private static string? TextOf(object value) =>
        value switch
        {
            DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
            Guid id => id.ToString(),
            TimeSpan span => span.ToString(),
            byte[] bytes => Convert.ToBase64String(bytes),
            Hex hex => $"{hex.Number:x}",
            Fixtures.Code code => code.Text,
            Fixtures.Sku sku => sku.Text,
            Fixtures.OrderId id => TextOf(id.Value),
            JsonValue json => json.ToString(),
            IConvertible plain => plain.ToString(CultureInfo.InvariantCulture),
            _ => null,
        };

    private static void Add(SortedDictionary<string, string> values, string path, object? value, bool showsEmptyParts)
    {
        if (value is null || value.GetType().GetProperty("IsDefault")?.GetValue(value) is true)
        {
            return;
        }

        if (TextOf(value) is { } text)
        {
            values[path] = text;
        }
        else if (value is IEnumerable items)
        {
            values[$"{path}/"] = "";
            foreach (var (position, item) in items.Cast<object?>().Index())
            {
                var isEntry = item?.GetType().Name == "KeyValuePair`2";
                object? Half(string name) => item.GetType().GetProperty(name).GetValue(item);
                var sent = isEntry ? Half("Value") : item;
                var element = sent is null && showsEmptyParts ? "(null)" : sent;
                Add(values, $"{path}/{(isEntry ? TextOf(Half("Key")) : position)}", element, showsEmptyParts);
            }
        }
        else
        {
            if (showsEmptyParts)
            {
                values[path] = "(object)";
            }

            foreach (var property in value.GetType().GetProperties())
            {
                Add(values, $"{path}/{property.Name.ToLowerInvariant()}", property.GetValue(value), showsEmptyParts);
            }
        }
    }
}
