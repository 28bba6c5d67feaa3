using System.Runtime.CompilerServices;
using MvcQueryBinding.Binding;
using MvcQueryBinding.Errors;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a dictionary from <c>meta[name]=value</c>, from MVC's <c>meta[0].key</c> and <c>meta[0].value</c>, or from JSON.</summary>
internal sealed class DictionaryBinder<T, TKey, TValue>(Slot slot, DictionaryPlan plan, BinderComposer composer) : TypeBinder<T>
    where TKey : notnull
{
    private bool? _isValidated;

    private DictionaryKeyReader<TKey> Names => field ??= new(slot, plan, composer);

    private TypeBinder<TKey> Keys => field ??= composer.Compose<TKey>(plan.Key);

    private TypeBinder<TValue> Values => field ??= composer.Compose<TValue>(plan.Value);

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var own = JsonValues.Open(reader, plan, scope, out var node);
        return !node.IsEmpty || own is OwnValue.Empty or OwnValue.Json ? FillAsync(reader, scope with { Node = node })
            : own == OwnValue.Failed ? BindingStatus.Failed
            : own == OwnValue.Null && !slot.IsMarkedNonNull && !Guards.ForbidClearing(slot, scope) ? BindingStatus.Set
            : default;
    }

    [MethodImpl(Cold.Path)]
    private async ValueTask<Bound<T>> FillAsync(RequestReader reader, Scope scope)
    {
        var comparer = DictionaryShape<TKey, TValue>.ComparerOf(scope.Existing?.Value);
        var layout = new DictionaryLayout<TKey>(reader, plan, scope, Names, comparer);
        var sorted = layout.Arrange();
        if (layout.Entries.Count > reader.Settings.MaxCollectionSize)
        {
            return reader.RefuseSize(scope);
        }

        var items = new Dictionary<TKey, TValue>(layout.Entries.Count, comparer);
        var kept = scope.Fields is null ? null : GuardedEntries(scope, items.Comparer);
        var isValidated = _isValidated ??= reader.Services.Validation.Of(plan.Value).HasValidators || plan.Key.Plan is ObjectPlan;
        for (var position = 0; position < sorted.Count; )
        {
            var group = sorted.GroupAt(position);
            position += group.Count;
            var entry = layout.Entries[(int)group[0].Group];
            var (name, inner) = entry.IsRow
                ? await ReadRowAsync(reader, new(group, entry.StateKey))
                : (new Bound<TKey>(entry.Key), new Scope(group, entry.StateKey));
            inner = name.IsSet && scope.Fields is { } fields ? Enter(inner, name.Value, fields, kept, scope) : inner;
            var value = Values.Bind(reader, inner);
            value = value.IsWaiting ? await value : value;
            if (
                entry.IsRow
                && !name.IsFailed
                && (!name.IsSet || (value.IsAbsent && inner.Fields?.Admits(plan.Value.Plan) != false))
            )
            {
                reader.Refuse(
                    name.IsSet ? inner.Key.Text : entry.StateKey.Member(plan.Key.Name!, 0).Text,
                    QueryErrorCode.Required,
                    plan.Key.Messages.MissingKeyOrValueAccessor()
                );
            }
            else if (name.IsSet && value.IsSet && !items.TryAdd(name.Value, value.Value))
            {
                reader.Refuse(
                    entry.StateKey,
                    QueryErrorCode.Malformed,
                    Messages.DuplicateKey.With(Messages.About(scope.Key.Text), Echo.Of(FieldRules.TextOf(name.Value)))
                );
            }
            else if (name.IsSet && isValidated)
            {
                reader.Note().AddEntry(scope.Key.Text, name.Value, inner.Key.Text);
            }
        }

        // The entries that were there come first, as they would have.
        foreach (var (key, value) in kept is null || (items.Count == 0 && scope.IsPartlyAllowed) ? [] : items)
        {
            kept![key] = value;
        }

        return Collections.Finish<T, KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(
            reader,
            scope,
            plan,
            kept is null || (items.Count == 0 && scope.IsPartlyAllowed) ? items : kept
        );
    }

    /// <summary>Binds the key of <c>meta[0].key</c>, and finds the scope of <c>meta[0].value</c>.</summary>
    private async ValueTask<(Bound<TKey> Key, Scope Value)> ReadRowAsync(RequestReader reader, Scope row)
    {
        Scope Half(SlotName name, int number) => new(row.Node.At(name.Paths), row.Key.Member(name, number));

        var key = await Keys.Bind(reader, Half(plan.Key.Name!, 0));
        return (key is { IsSet: true, Value: null } ? default : key, Half(plan.Value.Name!, 1));
    }

    /// <summary>The field lists go by the parsed key, so that no other spelling of it gets round them.</summary>
    private Scope Enter(in Scope entry, TKey key, FieldRules fields, Dictionary<TKey, TValue>? kept, in Scope owner) =>
        entry with
        {
            Fields = fields.EnterElement(key, plan.Name?.Plan),
            Existing = kept is not null && kept.TryGetValue(key, out var value) ? owner.Existing!.Element(value) : null,
        };

    /// <summary>The existing entries that the field lists keep, wholly or in part, from being bound. Refilling must not clear them.</summary>
    private Dictionary<TKey, TValue>? GuardedEntries(Scope scope, IEqualityComparer<TKey> comparer) =>
        (scope.Existing?.Value as IEnumerable<KeyValuePair<TKey, TValue>>)
            ?.Where(entry => Guards.Keep(scope.Fields!.EnterElement(entry.Key, plan.Name?.Plan), plan.Value.Plan, entry.Value))
            .ToDictionary(comparer);
}
