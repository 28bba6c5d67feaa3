using Microsoft.Extensions.Primitives;
using MvcQueryBinding.Keys;
using MvcQueryBinding.ValueProviders;

namespace MvcQueryBinding.Binding;

/// <summary>
/// Lets a value provider of the app's that comes before ours change the values. If it HTML-encodes <c>notes</c>, the model must
/// get the encoded text for <c>notes[]</c> too. MVC would never ask it for that key, so <see cref="PairFinder"/> does.
/// </summary>
internal static class EarlierProviders
{
    /// <summary>Gives each pair the value that the first such provider has under the pair's key, if it has one.</summary>
    public static KeyNode Overrule(KeyNode node, ReadOnlySpan<IValueProvider> earlier)
    {
        for (var i = earlier.Length - 1; i >= 0; i--)
        {
            // MVC's own providers change no value.
            if (earlier[i] is not (PairValueProvider or RouteValueProvider or JQueryValueProvider))
            {
                node = Overrule(node, earlier[i]);
            }
        }

        return node;
    }

    private static KeyNode Overrule(KeyNode node, IValueProvider provider)
    {
        var timesSeen = new Dictionary<(string Key, bool IsMarker), int>();
        var cursors = new List<KeyCursor>(node.Count);
        foreach (var cursor in node.Cursors)
        {
            var pair = cursor.Pair;
            var theirValues = pair.IsText || pair.IsMarker ? provider.GetValue(KeyAsSent(pair)).Values : StringValues.Empty;

            // The second pair with a key is matched with the provider's second value for it, and so on.
            var identity = (pair.SentKey.ToUpperInvariant(), pair.IsMarker);
            var position = timesSeen.GetValueOrDefault(identity);
            timesSeen[identity] = position + 1;

            var hasTheirValue = position < theirValues.Count;
            var isUnchanged = theirValues.Count == 0 || (hasTheirValue && theirValues[position] == pair.Value);
            if (isUnchanged)
            {
                cursors.Add(cursor);
                continue;
            }

            pair.IsUsed = true;
            if (hasTheirValue)
            {
                var changed = new Pair(pair.Source, pair.SentKey, theirValues[position] ?? "", pair.Kind)
                {
                    IsInvariant = pair.IsInvariant,
                };
                cursors.Add(new KeyCursor(changed, cursor.Offset) { NameNumber = cursor.NameNumber });
            }
        }

        return new([.. cursors]);
    }

    private static string KeyAsSent(Pair pair) =>
        pair.Kind switch
        {
            PairKind.DefaultMarker => $"!{pair.SentKey}",
            PairKind.ResetMarker => $"_{pair.SentKey}",
            _ => pair.SentKey,
        };
}
