using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Plans;

/// <param name="type">The type.</param>
/// <param name="shape">Builds it.</param>
/// <param name="key">The key of <c>meta[0].key=k</c>.</param>
/// <param name="name">The key of <c>meta[k]=v</c>, which no other binder can claim.</param>
/// <param name="value">The value, in either spelling.</param>
internal sealed class DictionaryPlan(Type type, CollectionShape shape, Lazy<Slot> key, Lazy<Slot> name, Lazy<Slot> value)
    : CollectionPlan(type, shape)
{
    public Slot Key => key.Value;

    /// <summary>Null if the key's type cannot be sent as one text.</summary>
    public Slot? Name => name.Value is { Plan.Parser: not null } slot ? slot : null;

    public Slot Value => value.Value;

    public override IEnumerable<Slot> Children => [Key, Value];

    public override Message Expected(string key) => (Name is null ? Messages.KeyValueRows : Messages.Entries).With(key);

    public override IEnumerable<(string Key, Plan Plan)> KeysIn(IValueProvider provider, string prefix)
    {
        var (index, rows) = RowsIn(provider, prefix);
        var halves = rows.Where(row => provider.ContainsPrefix($"{row}.Key"))
            .SelectMany(row => new[] { ($"{row}.Key", Key.Plan), ($"{row}.Value", Value.Plan) });
        return halves.Any()
            ? IndexIn(index).Concat(halves)
            : ((provider as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix).Values ?? []).Select(entry =>
                (entry, Value.Plan)
            );
    }

    protected override Plan? Follow(in KeyCursor cursor, int depth) =>
        cursor.Next is { IsName: true } segment ? Value.Plan.Resolve(cursor.After(segment), depth) : null;
}
