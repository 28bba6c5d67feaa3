using System.Globalization;
using MvcQueryBinding.Keys;
using MvcQueryBinding.Plans;
using MvcQueryBinding.Providers;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Keeps MVC's order of value providers when there are several: the first that has a value for a key supplies it,
/// while objects, indexed lists and dictionaries draw on all. What an opaque provider has is turned into pairs here.
/// </summary>
internal static class Precedence
{
    public static KeyNode Apply(Session session, Plan plan, KeyNode node, in Place place)
    {
        if (node.Any(IsSpentPlaceholder))
        {
            node = node.Where(cursor => !IsSpentPlaceholder(cursor));
        }

        var lookup = place.Lookup;
        if (plan is ScalarPlan or ListPlan && TryTakeValues(session.Layers, plan, ref node, lookup))
        {
            return node;
        }

        if (plan is DictionaryPlan && place.IsUnprefixed)
        {
            // The whole query, or the whole form, but not both.
            return session
                .Layers.All.Select(layer =>
                    layer is PairValueProvider ours ? node.Where(cursor => cursor.Pair.Source == ours.Source) : Entries(layer, "")
                )
                .FirstOrDefault(found => !found.IsEmpty);
        }

        if (lookup is { Length: > 0 } && plan is ObjectPlan or DictionaryPlan && !node.HasLeaf())
        {
            // Any other text is not meant for it: a route has values called "action" and "page" whatever the model has.
            var values = session
                .Layers.Opaque.Select(layer => Values(layer, lookup, lookup.Length))
                .FirstOrDefault(found => !found.IsEmpty);
            node = node.Concat(values.Where(static cursor => JsonText.StartsObject(cursor.Pair.Value)));
        }

        if (lookup is not null && plan is CollectionPlan)
        {
            foreach (var layer in session.Layers.Opaque.Where(layer => layer.ContainsPrefix(lookup)))
            {
                node = node.Concat(
                    plan is ListPlan ? Elements(layer, lookup, session.Settings.MaxCollectionSize) : Entries(layer, lookup)
                );
            }
        }

        return node;
    }

    private static bool IsSpentPlaceholder(KeyCursor cursor) => cursor is { Pair.Kind: PairKind.Placeholder, IsLeaf: true };

    private static bool TryTakeValues(ProviderLayers layers, Plan plan, ref KeyNode node, string? lookup)
    {
        foreach (var layer in layers.All)
        {
            var taken = default(KeyNode);
            if (layer is PairValueProvider { Source: var source })
            {
                // The extra values of a call by hand win in any spelling.
                var hasValues = node.Any(cursor =>
                    cursor.Pair.Source == source
                    && !cursor.Pair.IsMarker
                    && (source.Origin == Origin.App || (plan is ListPlan ? cursor.IsUnindexed : cursor.IsLeaf))
                );
                taken = hasValues ? node.Where(cursor => cursor.Pair.Source == source) : default;
            }
            else if (lookup is { Length: > 0 })
            {
                taken = Values(layer, lookup, lookup.Length);
            }

            if (!taken.IsEmpty)
            {
                // Overridden is not unknown.
                node.MarkUsed();
                node = taken;
                return true;
            }
        }

        return false;
    }

    private static KeyNode Values(IValueProvider layer, string key, int offset)
    {
        if (layer.GetValue(key) is not { Length: > 0 } found)
        {
            return default;
        }

        var source = new PairSource(
            layer is RouteValueProvider ? Origin.Route : Origin.App,
            found.Culture ?? CultureInfo.InvariantCulture
        );
        return new([.. found.Values.Select(value => new KeyCursor(new Pair(source, key, value ?? ""), offset))]);
    }

    private static KeyNode Elements(IValueProvider layer, string prefix, int limit)
    {
        var listed = Values(layer, ModelNames.CreatePropertyModelName(prefix, ListedIndexes.Key), prefix.Length);
        var keys = listed.IsEmpty
            ? Enumerable
                .Range(0, int.MaxValue)
                .Select(index => ModelNames.CreateIndexModelName(prefix, index))
                .TakeWhile((key, index) => index <= limit && layer.ContainsPrefix(key))
            : listed
                .Cursors.ToArray()
                .Select(cursor => ModelNames.CreateIndexModelName(prefix, cursor.Pair.Value))
                .Where(layer.ContainsPrefix);
        return listed.Concat(Placeholders(keys, prefix));
    }

    private static KeyNode Entries(IValueProvider layer, string prefix)
    {
        var keys = (layer as IEnumerableValueProvider)?.GetKeysFromPrefix(prefix).Values ?? [];
        return Placeholders(
            keys.SelectMany<string, string>(key => layer.ContainsPrefix($"{key}.key") ? [$"{key}.key", $"{key}.value"] : [key]),
            prefix
        );
    }

    private static KeyNode Placeholders(IEnumerable<string> keys, string prefix)
    {
        var source = new PairSource(Origin.App, CultureInfo.InvariantCulture);
        return new([.. keys.Select(key => new KeyCursor(new Pair(source, key, "", PairKind.Placeholder), prefix.Length))]);
    }
}
