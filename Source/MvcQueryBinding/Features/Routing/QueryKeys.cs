using MvcQueryBinding.Configuration;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Values;

namespace MvcQueryBinding.Routing;

/// <summary>One way to send the key of a condition.</summary>
/// <param name="Path">Its segments.</param>
/// <param name="Parser">How a binder would read its value, if one takes it.</param>
internal sealed record KeySpelling(string[] Path, ValueParser? Parser);

/// <summary>Finds a condition's key wherever a binder would: under a parameter's name, under a member's other names, and inside JSON.</summary>
internal sealed class QueryKeys(PairSource query, Settings settings)
{
    private readonly Dictionary<Pair, KeyNode> _opened = [];
    private int _jsonValuesLeft = Math.Min(settings.MaxParameters, settings.MaxValues);

    /// <summary>The spellings that these parameters take. Those with a prefix come first, as they win in binding.</summary>
    public static IEnumerable<KeySpelling> SpellingsOf(string[] path, IEnumerable<Slot> parameters) =>
        parameters.SelectMany(slot =>
            (slot.Plan.IsObject || slot.Plan.IsDictionary) && Inside(slot.Plan, path).ToArray() is [_, ..] members
                ? (slot.Name?.Paths ?? []).SelectMany(prefix => members, Prefixed).Concat(members).Concat(Named(slot, path))
                : Named(slot, path)
        );

    public KeyNode At(string[] path) =>
        path.Skip(1)
            .Aggregate(KeyNode.At(query, [path[..1]]), (node, name) => WithJson(node)
                    .At([
                        [name],
                    ]))
            .Where(cursor => cursor.Pair.Kind != PairKind.ResetMarker);

    /// <summary>The values under a node's own key, with those of a JSON array in its place.</summary>
    public KeyNode ValuesIn(KeyNode node) =>
        new([
            .. node.Where(cursor => cursor.IsUnindexed || cursor.IsIndexed)
                .Cursors.ToArray()
                .SelectMany(cursor =>
                    JsonText.StartsArray(cursor.Pair.Value) && Open(cursor.Pair) is { IsEmpty: false } items
                        ? items.Cursors.ToArray()
                        : [cursor]
                ),
        ]);

    private static KeySpelling Prefixed(string[] prefix, KeySpelling rest) => rest with { Path = [.. prefix, .. rest.Path] };

    private static IEnumerable<KeySpelling> Named(Slot slot, string[] path, int depth = 0) =>
        (slot.Name?.Paths ?? [])
            .Where(name => path.Take(name.Length).SequenceEqual(name, StringComparer.OrdinalIgnoreCase))
            .Take(1)
            .SelectMany(name => Inside(slot.Plan, path[name.Length..], depth + 1))
            .SelectMany(rest => slot.Name!.Paths, (rest, name) => Prefixed(name, rest));

    private static IEnumerable<KeySpelling> Inside(Plan plan, string[] path, int depth = 0) =>
        path.Length == 0 ? [new([], plan.ElementOrSelf.Parser)]
        : !plan.IsObject ? (plan.IsComposite ? [new(path, null)] : [])
        : depth < Settings.MvcDefaultDepth ? plan.Children.SelectMany(member => Named(member, path, depth))
        : [];

    private KeyNode WithJson(KeyNode node) =>
        new([
            .. node
                .Cursors.ToArray()
                .SelectMany(cursor =>
                    cursor.IsLeaf && JsonText.StartsObject(cursor.Pair.Value) ? Open(cursor.Pair).Cursors.ToArray() : [cursor]
                ),
        ]);

    // JSON that is broken or over a limit has no keys here, and the binder refuses it.
    private KeyNode Open(Pair pair)
    {
        if (!_opened.TryGetValue(pair, out var members))
        {
            _opened[pair] = members =
                JsonPair.IsContainer(pair, out var nested) ? JsonPair.Open(pair, nested.Element)
                : JsonText.Parse(pair.Value, settings.MaxDepth, ref _jsonValuesLeft, out var json) == JsonVerdict.Valid
                    ? JsonPair.Open(pair, json)
                : default;
        }

        return members;
    }
}
