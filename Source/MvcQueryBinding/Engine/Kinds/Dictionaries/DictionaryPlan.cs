using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Describes a dictionary. <see cref="DictionaryKind"/> makes it.</summary>
/// <param name="type">The type.</param>
/// <param name="shape">Builds it.</param>
/// <param name="key">The key of <c>meta[0].key=k</c>.</param>
/// <param name="keyInName">The key of <c>meta[k]=v</c>, which no other binder can claim.</param>
/// <param name="element">The value, in either spelling.</param>
internal sealed class DictionaryPlan(Type type, CollectionShape shape, Lazy<Slot> key, Lazy<Slot> keyInName, Lazy<Slot> element)
    : CollectionPlan(type, shape, PlanKind.Dictionary)
{
    public override Slot Key => key.Value;

    public override Slot? KeyInName => keyInName.Value.Plan.Parser is null ? null : keyInName.Value;

    public override Slot Element => element.Value;

    public override IEnumerable<Slot> Children => [Key, Element];

    public override Message Expected(string key) => (KeyInName is null ? Messages.KeyValueRows : Messages.Entries).With(key);

    public override Predicate<KeyCursor>? SuppliesWholeValue(KeyNode sent, bool isUnprefixed)
    {
        if (!isUnprefixed)
        {
            return null;
        }

        // It takes the whole query or the whole form, but not both. MVC first looks in all providers for key and value rows.
        return sent.Any(IsKeyOfRow) ? IsKeyOfRow : static _ => true;
    }

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        var (indexKey, rows) = FindRows(provider, prefix);
        var halves = rows.Where(row => provider.ContainsPrefix($"{row}.Key"))
            .SelectMany(row => new[] { ($"{row}.Key", Key.Plan), ($"{row}.Value", Element.Plan) });
        if (halves.Any())
        {
            return KeysForIndex(indexKey).Concat(halves);
        }

        var entries = (provider as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix).Values ?? [];
        return entries.Select(entry => (entry, Element.Plan));
    }

    public override Written Write(ModelWriter writer, object value, WriteSite site)
    {
        if (KeyInName is not { } keys)
        {
            return base.Write(writer, value, site);
        }

        var entries = new List<(string Name, Written Value)>();
        foreach (var entry in Shape.Entries(value))
        {
            var text = entry.Key as string ?? writer.WriteAsValue(keys.Plan, entry.Key).Text;
            if (text is null)
            {
                return Written.Unwritable(this, "no text is read back as one of its keys");
            }

            entries.Add((text, writer.Write(Element, entry.Value, site.Depth + 1)));
        }

        return new(this, null, entries) { NeedsJson = entries.Exists(entry => NeedsJson(entry.Name, entry.Value)) };
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) =>
        cursor.Next.IsName && KeyInName is not null ? Element.Plan.Resolve(cursor.After(cursor.Next), depth) : null;

    private static bool IsKeyOfRow(KeyCursor cursor) => cursor.Rest is ['[', ..] && cursor.After(cursor.Next).Next.Is("key");

    /// <summary>Brackets cannot hold every key, and <c>meta[0][key]</c> would be read as MVC's spelling of a row.</summary>
    private static bool NeedsJson(string name, Written entry)
    {
        var hasKeyMember = entry.Children?.Any(inner => Segment.SameName(inner.Name, "key")) == true;
        return name.Length == 0 || name.AsSpan().ContainsAny('[', ']') || (name.All(char.IsAsciiDigit) && hasKeyMember);
    }
}
