using System.Text.Json.Nodes;

namespace MvcQueryBinding.Tests.GeneratedModels;

/// <summary>Spells a request, and chooses anew at every level.</summary>
/// <param name="random">Without it, the spelling is stock MVC's own.</param>
public sealed class RequestSpeller(Random? random)
{
    public string Spell(JsonObject sent, ObjectSpec model) =>
        string.Join('&', Children(Next(4) == 1 ? "search" : "", sent, model));

    private static string Pair(string key, string value) => $"{Uri.EscapeDataString(key)}={Uri.EscapeDataString(value)}";

    private int Next(int count) => random?.Next(count) ?? 0;

    private IEnumerable<string> Pairs(string key, JsonNode value, TypeSpec? type) =>
        value switch
        {
            JsonValue => [Pair(key, value.ToString())],

            // An untyped object keeps JSON as the text that it is.
            _ when Next(6) == 1 && type is not (null or FixtureSpec { Code: "object" }) =>
            [
                Pair(key, value.ToJsonString(Json.Readable)),
            ],
            JsonArray items when type is ListSpec { Element: ValueSpec } && Next(2) == 1 => items.Select(item =>
                Pair($"{key}[]", item.ToString())
            ),
            JsonArray items when Next(5) + 1 is var step => items.SelectMany(
                (item, position) => Pairs($"{key}[{position * step}]", item, (type as ListSpec)?.Element)
            ),
            _ => Children(key, value.AsObject(), type),
        };

    private IEnumerable<string> Children(string key, JsonObject children, TypeSpec? type) =>
        type is MapSpec rows && Next(5) == 1
            ? children.SelectMany(
                (child, position) =>
                    Pairs($"{key}[{position}].value", child.Value, rows.Value).Prepend(Pair($"{key}[{position}].key", child.Key))
            )
            : children.SelectMany(child =>
            {
                var member = (type as ObjectSpec)?.Members.Single(one =>
                    one.Name.Equals(child.Key, StringComparison.OrdinalIgnoreCase)
                );
                var name = member is { HasAlias: true } && Next(2) == 1 ? $"old{child.Key}" : child.Key;
                return Pairs(
                    key == "" ? name
                        : type is MapSpec || Next(2) == 1 ? $"{key}[{name}]"
                        : $"{key}.{name}",
                    child.Value,
                    (type as MapSpec)?.Value ?? member?.Type
                );
            });
}
