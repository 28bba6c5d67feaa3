namespace MvcQueryBinding.Tests.StockComparison;

/// <summary>What the generator planted in a pair. It is the ground truth that an exception goes by.</summary>
internal enum Oddity
{
    None,
    Blank,
    Bad,
    Repeat,
    Checkbox,
    Markup,
    JsonText,
    Commas,
    OtherSeparator,
    Stray,
    IndexList,
    TemplateRow,
    Gap,
    Discriminator,
    OtherSource,
}

/// <summary>A place in an action's models, and the key and source by which a request reaches it.</summary>
internal sealed record Slot(Member Member, Shape Shape, string Key, Source Source)
{
    public string Child(string name) => Key.Length == 0 ? name : $"{Key}.{name}";

    public bool Holds(Pair pair) => pair.IsAtOrUnder(Key);
}

internal sealed record Pair(Slot Slot, string Key, string Value, Oddity Oddity = Oddity.None)
{
    public Source Source { get; init; } = Slot.Source;

    public bool IsBlank => Value.Length == 0;

    public bool IsAtOrUnder(string key) => Key == key || IsUnder(key);

    public bool IsUnder(string key) =>
        Key.StartsWith($"{key}.", StringComparison.Ordinal) || Key.StartsWith($"{key}[", StringComparison.Ordinal);
}

internal sealed record Request(ActionSpec Action, IReadOnlyList<Pair> Pairs, bool IsPost, bool IsGerman)
{
    public string Path => $"/{Action.Name}{string.Concat(From(Source.Route).Take(1).Select(pair => $"/{pair.Value}"))}";

    public IEnumerable<Pair> From(Source source) => Pairs.Where(pair => pair.Source == source);

    public string Encode(Source source) =>
        string.Join('&', From(source).Select(pair => $"{Uri.EscapeDataString(pair.Key)}={Uri.EscapeDataString(pair.Value)}"));

    public override string ToString()
    {
        var sources = Pairs
            .GroupBy(pair => pair.Source)
            .Select(source => $" {source.Key}: {string.Join('&', source.Select(pair => $"{pair.Key}={pair.Value}"))}");
        return $"{(IsPost ? "POST" : "GET")} {Path}{string.Concat(sources)}{(IsGerman ? " (de-DE)" : "")}";
    }
}
