using System.Diagnostics.CodeAnalysis;
using System.Text.Json;

namespace MvcQueryBinding.Keys;

/// <summary>A member or an item of a JSON value. JSON is opened one level at a time, as the binder descends.</summary>
internal sealed class JsonPair : Pair
{
    private readonly Parent _parent;
    private readonly string? _name;

    private JsonPair(Parent parent, string? name, JsonElement element, string? key = null)
        : base(parent.Pair.Source, key ?? name ?? "", TextOf(element), KindOf(element))
    {
        _parent = parent;
        Element = element;
        _name = name;
        IsItem = name is null;
        HasKeyPath = key is not null;
        Origin = Origin.Json;
        IsInvariant = true;
    }

    public JsonElement Element { get; }

    /// <summary>Whether this is an item of an array, which has no key of its own.</summary>
    public bool IsItem { get; }

    /// <summary>Whether its key is read as a query's is. The name of any other member is one segment, whatever it holds.</summary>
    public bool HasKeyPath { get; }

    /// <summary>The value, with a container written out in full.</summary>
    public override string Text => Kind == PairKind.JsonContainer ? Element.GetRawText() : Value;

    public override string SentKey =>
        IsItem && _parent.ShortKey.Length > 0
            ? $"{_parent.ShortKey}[]"
            : ModelNames.CreatePropertyModelName(_parent.ShortKey, _name);

    public override Pair Rekeyed(PairSource into, string key) => new(into, key, Text) { Origin = Origin, IsInvariant = true };

    /// <summary>Makes a node of the members of an object or the items of an array, and marks the pair that held them as used.</summary>
    public static KeyNode Open(Pair parent, JsonElement container)
    {
        parent.IsUsed = true;
        var sharedParent = new Parent(parent);
        if (container.ValueKind == JsonValueKind.Array)
        {
            return new([
                .. container.EnumerateArray().Select(item => new KeyCursor(new JsonPair(sharedParent, name: null, item))),
            ]);
        }

        var members = container
            .EnumerateObject()
            .Select(member => new JsonPair(sharedParent, member.Name, member.Value))
            .ToArray();
        parent.Source.Usage?.JsonMembers.AddRange(members);
        return new(Array.ConvertAll(members, member => new KeyCursor(member)));
    }

    /// <summary>Makes the pair for one member of an object, under <paramref name="key"/> in place of its name if that is given.</summary>
    public static JsonPair ForMember(Pair parent, JsonProperty member, string? key)
    {
        var pair = new JsonPair(new Parent(parent), member.Name, member.Value, key);
        parent.Source.Usage?.JsonMembers.Add(pair);
        return pair;
    }

    /// <summary>Makes the pair for a value that has no key.</summary>
    public static JsonPair ForValue(Pair parent, JsonElement value) => new(new Parent(parent), name: null, value);

    public static bool IsContainer(Pair pair, [NotNullWhen(true)] out JsonPair? json)
    {
        json = pair as JsonPair;
        return json is { Kind: PairKind.JsonContainer };
    }

    // A container gets a stand-in for its text, because the full text would be copied again at every level.
    private static string TextOf(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.String => element.GetString()!,
            JsonValueKind.Object => "{…}",
            JsonValueKind.Array => "[…]",
            _ => element.GetRawText(),
        };

    private static PairKind KindOf(JsonElement element) =>
        element.ValueKind switch
        {
            JsonValueKind.Object or JsonValueKind.Array => PairKind.JsonContainer,
            JsonValueKind.Null => PairKind.JsonNull,
            _ => PairKind.Text,
        };

    /// <summary>The pair that holds a container. Its key may be long, so it is made into a string once for all the members.</summary>
    private sealed class Parent(Pair pair)
    {
        public Pair Pair => pair;

        public string ShortKey => field ??= ClientText.Truncate(pair.SentKey);
    }
}
