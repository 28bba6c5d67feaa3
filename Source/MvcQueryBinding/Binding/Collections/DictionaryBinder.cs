using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;

namespace MvcQueryBinding.Binding;

/// <summary>Binds a dictionary from <c>meta[name]=value</c>, from MVC's <c>meta[0].key</c> and <c>meta[0].value</c>, or from JSON.</summary>
internal static class DictionaryBinder
{
    public static async ValueTask<Bound> BindAsync(
        Session session,
        Slot slot,
        DictionaryPlan plan,
        KeyNode node,
        Place place,
        object? existing
    )
    {
        var own = JsonValues.Open(session, slot, ref node, place.Key);
        if (node.IsEmpty && own is not (OwnValue.Empty or OwnValue.Json))
        {
            return own == OwnValue.Failed ? Bound.Failed
                : own == OwnValue.Null && !slot.IsMarkedNonNull && !place.IsPartlyAllowed ? Bound.To(null)
                : Bound.Absent;
        }

        var comparer = plan.Shape.KeyComparer(existing);
        var layout = new DictionaryLayout(session, slot, plan, place, comparer);
        var (sorted, entries) = (layout.Arrange(node), layout.Entries);
        if (entries.Count > session.Settings.MaxCollectionSize)
        {
            node.MarkUsed();
            return session.RefuseSize(place.Key);
        }

        var items = plan.Shape.NewItems(entries.Count);
        var stateKeys = new Dictionary<object, string>(comparer);
        for (var position = 0; position < sorted.Count;)
        {
            var group = sorted.GroupAt(position);
            position += group.Count;
            var entry = entries[(int)group[0].Group];
            var inner = place.Element(session.Keys.Fit(entry.StateKey), entry.Label, entry.Suffix);
            var (key, value, valueKey) = entry.Key is null
                ? await BindPairAsync(session, plan, group, inner, place)
                : (entry.Key, await SlotBinder.BindAsync(session, plan.Value, group, inner), inner.Key);
            if (key is null || !value.IsSet)
            {
                continue;
            }

            if (stateKeys.TryAdd(key, valueKey))
            {
                items.Add(plan.Shape.Entry(key, value.Value ?? plan.Value.Zero));
                (value.Value is null ? null : inner.Fields)?.VisitRequired();
            }
            else
            {
                session.Refuse(
                    inner.Key,
                    QueryErrorCode.Malformed,
                    $"{Refusals.Describe(place.Key)} has the key '{Echo.Of(TextOf(key))}' more than once."
                );
            }
        }

        if (session.Engine.Validation.Of(plan.Value).HasValidators)
        {
            session.Note().EntryKeys[place.Key] = stateKeys;
        }

        return Collections.Finish(session, plan.Shape, items, place, existing);
    }

    private static async ValueTask<(object? Key, Bound Value, string ValueKey)> BindPairAsync(
        Session session,
        DictionaryPlan plan,
        KeyNode node,
        Place pair,
        Place dictionary
    )
    {
        var keyPlace = session.MemberPlace(pair, plan.Key.Name!, null);
        var key = await SlotBinder.BindAsync(session, plan.Key, node.At(plan.Key.Name!.Paths), keyPlace);

        // The fields of a call by hand go by the entry's key, in this spelling too.
        var fields = dictionary.Fields?.EnterElement(TextOf(key.Value));
        var valuePlace = session.MemberPlace(pair, plan.Value.Name!, fields);
        if (fields?.Admits(plan.Value.Plan) == false)
        {
            return default;
        }

        var value = await SlotBinder.BindAsync(session, plan.Value, node.At(plan.Value.Name!.Paths), valuePlace);
        if (key is { IsFailed: false, Value: null } || value.IsAbsent)
        {
            session.Refuse(
                key is { IsFailed: false, Value: null } ? keyPlace.Key : valuePlace.Key,
                QueryErrorCode.Required,
                plan.Key.Messages.MissingKeyOrValueAccessor()
            );
        }

        return (key.Value, value, valuePlace.Key);
    }

    private static string TextOf(object? key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";
}
