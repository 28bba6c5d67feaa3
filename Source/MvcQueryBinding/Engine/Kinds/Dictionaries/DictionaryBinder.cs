using MvcQueryBinding.Binding;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Kinds;

/// <summary>Binds a dictionary from <c>meta[name]=value</c>, from MVC's <c>meta[0].key</c> and <c>meta[0].value</c>, or from JSON.</summary>
internal sealed class DictionaryBinder<T, TKey, TValue>(Slot slot, DictionaryPlan plan, BinderComposer composer) : TypeBinder<T>
    where TKey : notnull
{
    private bool? _isValidated;

    private DictionaryKeyReader<TKey> Names => field ??= new(slot, plan, composer);

    private TypeBinder<TKey> Keys => field ??= composer.Compose<TKey>(plan.Key);

    private TypeBinder<TValue> Values => field ??= composer.Compose<TValue>(plan.Element);

    protected override Bound<T> Read(RequestReader reader, in Scope scope)
    {
        var own = OwnValues.Read(reader, plan, scope, out var node);
        return !node.IsEmpty || own is OwnValue.Empty or OwnValue.Json ? FillAsync(reader, scope with { Node = node })
            : own == OwnValue.Failed ? BindingStatus.Failed
            : own == OwnValue.Null && !slot.IsMarkedNonNull && !Guards.ForbidClearing(slot, scope) ? BindingStatus.Set
            : default;
    }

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
        var builder = new DictionaryBuilder<TKey, TValue>(reader, plan, scope, items)
        {
            Keys = Keys,
            Values = Values,
            Kept = kept,
            IsValidated = _isValidated ??= reader.Services.Validation.Of(plan.Element).HasValidators || plan.Key.Plan.IsObject,
        };
        while (builder.Add(sorted, layout.Entries) is { } pending)
        {
            await pending;
        }

        // The entries that were there come first, as they would have.
        if (kept is not null && (items.Count > 0 || !scope.IsPartlyAllowed))
        {
            foreach (var (key, value) in items)
            {
                kept[key] = value;
            }

            items = kept;
        }

        return Collections.Finish<T, KeyValuePair<TKey, TValue>, Dictionary<TKey, TValue>>(reader, scope, plan, items);
    }

    /// <summary>The existing entries that the field lists keep, wholly or in part, from being bound. Refilling must not clear them.</summary>
    private Dictionary<TKey, TValue>? GuardedEntries(Scope scope, IEqualityComparer<TKey> comparer) =>
        (scope.Existing?.Value as IEnumerable<KeyValuePair<TKey, TValue>>)
            ?.Where(entry =>
                Guards.ProtectValueOrContents(
                    scope.Fields!.EnterElement(entry.Key, plan.KeyInName?.Plan),
                    plan.Element.Plan,
                    entry.Value
                )
            )
            .ToDictionary(comparer);
}
