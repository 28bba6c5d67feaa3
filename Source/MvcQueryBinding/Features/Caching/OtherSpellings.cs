using MvcQueryBinding.Keys;

namespace MvcQueryBinding.Caching;

/// <summary>
/// Finds the pairs whose meaning to our binders a cache's own key does not show. A <see cref="QuerySignature"/> includes them
/// wherever it is not known what will be bound.
/// </summary>
internal static class OtherSpellings
{
    /// <summary>The pairs with brackets, an index, JSON or a raw comma, and the repeated values that a cache would sort.</summary>
    public static IEnumerable<KeyCursor> In(PairSource query, Func<Pair, bool> mayBeRead) =>
        query
            .Pairs.ToArray()
            .Where(mayBeRead)
            .GroupBy(KeyWithoutRows, StringComparer.OrdinalIgnoreCase)
            .Where(pairs => pairs.Any(IsOtherSpelling) || !AreSorted(pairs))
            .OrderBy(pairs => pairs.Key, StringComparer.OrdinalIgnoreCase)
            .SelectMany(pairs => pairs, (_, pair) => new KeyCursor(pair))
            .Select(cursor => cursor.After(cursor.Next));

    /// <summary>Whether another pair, which binds differently, would look the same in <c>Request.Query</c>.</summary>
    public static bool HidesMeaning(Pair pair) => pair is CommaPair || pair.Kind != PairKind.Text || pair.Value.Length == 0;

    public static bool AreSorted(IEnumerable<Pair> pairs) =>
        pairs.Zip(pairs.Skip(1)).All(neighbours => string.CompareOrdinal(neighbours.First.Value, neighbours.Second.Value) <= 0);

    private static bool IsOtherSpelling(Pair pair) =>
        pair is CommaPair || pair.Key.Contains('[') || JsonText.StartsObject(pair.Value) || HasDottedIndex(pair);

    private static bool HasDottedIndex(Pair pair) => pair.SentKey.Split('.').Skip(1).Any(text => Digits.TryParse(text, out _));

    // The order of a[][x] and a[][y] says where each row starts, so they stay together.
    private static string KeyWithoutRows(Pair pair) => pair.SentKey.Split("[]")[0];
}
